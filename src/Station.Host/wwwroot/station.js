// The scan field belongs to this script, not to the server, so no character is lost to a render at scanner speed.
window.station = {
  listen(page) {
    const field = document.getElementById("scan");
    document.getElementById("scan-form").onsubmit = event => {
      event.preventDefault();
      const code = field.value;
      field.value = "";
      if (code.trim()) page.invokeMethodAsync("ScannedAsync", code);
    };
    document.onclick = () => field.focus();
    field.focus();
    field.dataset.listening = "";
  },
};

// A restarted station has forgotten this page, so the page starts afresh as soon as the station answers.
const cover = document.getElementById("components-reconnect-modal");
Blazor.start({
  circuit: {
    reconnectionHandler: {
      onConnectionDown() {
        cover.classList.add("lost");
        setInterval(() => fetch("healthz").then(() => location.reload(), () => {}), 1000);
      },
      onConnectionUp() {},
    },
  },
});
