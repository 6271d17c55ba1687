// Renews the wall by swapping in a fresh copy. It never leaves the page while the station is away, because a browser's
// error page would not come back by itself.
const renewEveryMs = 3000;
const patienceMs = 8000;
let renewedAt = Date.now();

async function fetchWall() {
  const request = new AbortController();
  const timer = setTimeout(() => request.abort(), patienceMs);
  try {
    const response = await fetch("wall", { cache: "no-store", redirect: "manual", signal: request.signal });
    if (response.type === "opaqueredirect" || response.status === 401) return { trouble: "refused" };
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main.wall");
    return fresh ? { fresh } : { trouble: "lost" };
  } catch {
    return { trouble: "lost" };
  } finally {
    clearTimeout(timer);
  }
}

async function renew() {
  const { fresh, trouble = "" } = await fetchWall();
  setTimeout(renew, renewEveryMs);
  const shown = document.querySelector("main.wall");
  document.body.className = trouble;
  if (!fresh) {
    const age = shown.querySelector("[data-age]");
    const minutes = Math.floor((Date.now() - renewedAt) / 60000);
    age.textContent = minutes > 0 ? age.dataset.age.replace("#", minutes) : "";
  } else if (fresh.dataset.software !== shown.dataset.software) {
    // A new version may have new styles and a new script.
    location.reload();
  } else {
    shown.replaceWith(fresh);
    renewedAt = Date.now();
  }
}

setTimeout(renew, renewEveryMs);
