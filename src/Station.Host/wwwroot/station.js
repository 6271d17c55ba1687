// What every page needs: a stop that depends on nothing else, and a cover for a live page that has gone stale.
const station = {
  // The server renders a new beat every 400 ms. A pulled cable closes no socket, so only their absence shows it.
  staleAfterMs: 2000,
  firstBeatWithinMs: 6000,
  reloadAfterMs: 6000,
  askEveryMs: 3000,

  get isLost() { return document.body.classList.contains("lost"); },

  // An unhealthy station answers too. A proxy answers 502 or 504 in its place.
  answers: withinMs => fetch("healthz", { signal: AbortSignal.timeout(withinMs) })
    .then(({ status }) => status !== 502 && status !== 504, () => false),

  async stop() {
    const answer = document.querySelector(".stop-answer");
    const request = fetch("api/v1/stop", { method: "POST", signal: AbortSignal.timeout(3000) });
    const arrived = await request.then(response => response.ok, () => false);
    answer.textContent = arrived ? answer.dataset.sent : answer.dataset.failed;
    setTimeout(() => answer.textContent = "", arrived ? 2500 : 10000);
  },
};

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-stop]")) station.stop();
  if (target.closest("[data-print]")) print();
});

// Not on the engineer's pages, where Esc closes a list.
document.addEventListener("keydown", ({ key, repeat }) => {
  if (key === "Escape" && !repeat && document.querySelector("[data-escape-stops]")) station.stop();
});

// Choosing a period gives up the times that were typed.
document.querySelectorAll("select[name$=period]").forEach(list => list.addEventListener("change", () => {
  list.closest(".filter").querySelectorAll("[type=datetime-local]").forEach(time => time.value = "");
  list.form.requestSubmit();
}));

if (document.querySelector("[data-reload]")) setTimeout(() => location.reload(), 4000);

function watchAge(note) {
  const madeAt = Date.now();
  setInterval(async () => {
    const minutes = Math.floor((Date.now() - madeAt) / 60000);
    note.querySelector("span").textContent = minutes > 0 ? `· ${note.dataset.age.replace("#", minutes)}` : "";
    note.classList.toggle("gone", !await station.answers(station.staleAfterMs));
  }, station.askEveryMs);
}

if (document.querySelector("[data-age]")) watchAge(document.querySelector("[data-age]"));

function watchBeats() {
  const beatNow = () => document.querySelector("[data-beat]")?.dataset.beat;
  const silence = document.querySelector("[data-silence]");
  let beat = beatNow();
  let dueAt = performance.now() + station.firstBeatWithinMs;
  let heardAt = performance.now();
  let isClosed = false;
  let isAsking = false;

  // A restarted station has forgotten this page, so the page starts afresh as soon as the station answers.
  async function reloadIfBack() {
    isAsking = true;
    const isBack = await station.answers(1000);
    if (isBack && station.isLost) location.reload();
    else setTimeout(() => isAsking = false, 500);
  }

  function look() {
    if (beat !== beatNow()) [beat, heardAt, dueAt] = [beatNow(), performance.now(), performance.now() + station.staleAfterMs];
    const lateMs = performance.now() - dueAt;
    document.body.classList.toggle("lost", isClosed || lateMs > 0);
    if (station.isLost) silence.textContent = silence.dataset.silence.replace("#", Math.round((performance.now() - heardAt) / 1000));
    if ((isClosed || lateMs > station.reloadAfterMs) && !isAsking) reloadIfBack();
  }

  setInterval(look, 100);
  const reconnectionHandler = { onConnectionDown() { isClosed = true; look(); }, onConnectionUp() {} };
  Blazor.start({ circuit: { reconnectionHandler }, ssr: { disableDomPreservation: true } });
}

if (document.querySelector("[data-beat]")) watchBeats();
