// The scan field belongs to this script, not to the server, so no character is lost to a render at scanner speed.
window.scanner = (() => {
  const field = document.getElementById("scan");
  const screen = () => document.querySelector(".screen").dataset;
  const codeOfKey = { F2: "CMD-OK", F4: "CMD-NG", F6: "CMD-OK-AFTER-ALL", F8: "CMD-VERIFY", F9: "CMD-STOP-LAST" };

  // How keyboard wedges type GS, RS and EOT with Ctrl, by the place of the key.
  const controlOfKey = { BracketRight: "\x1d", Digit6: "\x1e", KeyD: "\x04" };

  // A scanner's next character comes within 20 ms, so a character that stands alone this long is a person's key.
  const loneKeyMs = 300;

  // So is one that stands this far ahead of a scan.
  const aheadOfScanMs = 80;

  const scannerGapMs = 25;

  // What was left in the field before a pause this long is no part of a scan.
  const pauseMs = 1000;

  // Hertz for each note of 0.14 s; 0 is a rest.
  const tunes = {
    taken: [1200],
    pass: [880, 1320],
    fail: [220, 220, 220, 220, 220],
    error: [660, 440, 660, 440, 660, 440],
    aborted: [440, 330],
    refused: [160, 0, 160],
    voltage: [1000, 0, 1000, 0, 1000],
  };

  const waiting = [];
  let burst = { from: 0, beganAt: 0, lastAt: 0, inputs: 0 };

  // All that is in the field: the question at its first character, and how many came at a scanner's pace.
  let typing = { question: null, inputs: 0, quick: 0 };
  let page, audio, altDigits = "", lastKeys = "", endsComposition = false, isSending = false;

  // The question that was last called NG, which the page may not show yet, and the key that may name its defect.
  let calledNotGood, defectKey, loneKey;

  function play(name) {
    if (!audio) return;
    tunes[name].forEach((frequency, i) => {
      const note = new OscillatorNode(audio, { type: "square", frequency });
      note.connect(new GainNode(audio, { gain: frequency ? 0.15 : 0 })).connect(audio.destination);
      note.start(audio.currentTime + i * 0.14);
      note.stop(audio.currentTime + (i + 1) * 0.14);
    });
  }

  // What is scanned at a covered page is refused, because the operator cannot see what it would do. A stop is not:
  // one that came as inserted text or through an input method goes the same way as the Stop button.
  function send(code, question = screen().question ?? null, method = "ScannedAsync") {
    if (!code.trim()) return;
    if (/CMD-STOP$/i.test(code.normalize("NFKC").trim())) return station.stop();
    if (station.isLost) return play("refused");
    if (code === codeOfKey.F4) calledNotGood = question;
    waiting.push([method, code.slice(0, 4000), question]);
    flush();
  }

  // One at a time, so that the station takes keys in the order in which they were pressed.
  async function flush() {
    if (isSending) return;
    isSending = true;
    try {
      while (page && waiting.length) await page.invokeMethodAsync(...waiting.shift());
    } finally {
      isSending = false;
    }
  }

  function awaitsDefect() {
    return "awaitsDefect" in screen() || (calledNotGood && calledNotGood === screen().question);
  }

  function sendDefectKey() {
    send(`CMD-NG-#${field.value[0]}`, defectKey.question);
    field.value = field.value.slice(1);
    defectKey = null;
  }

  // A key or a button must not overtake a defect's key that is still waiting to prove itself no scan.
  function press(code) {
    if (code && defectKey && field.value.length === 1) sendDefectKey();
    send(code);
  }

  // A scanner's characters come faster than any hand's, or all at once. What it sends is never a value.
  function isTypedValue() {
    const { length } = field.value;
    const isByHand = typing.inputs >= length && typing.quick < (length > 2 ? 2 : 1);
    return isByHand && document.querySelector("[data-asks-value]") && !/^CMD-/i.test(field.value);
  }

  function submit() {
    const restMs = burst.lastAt - defectKey?.nextAt;
    const isAheadOfScan = defectKey?.nextAt - defectKey?.at > Math.max(aheadOfScanMs, 3 * restMs / burst.inputs);
    if (defectKey && (field.value.length === 1 || isAheadOfScan)) sendDefectKey();
    defectKey = null;
    const isScanned = burst.inputs > 3 && burst.lastAt - burst.beganAt < 50 * burst.inputs;
    if (isTypedValue()) send(field.value, typing.question, "TypedAsync");
    else send(field.value.slice(isScanned ? burst.from : 0));
    burst.lastAt = -Infinity;
    field.value = "";
  }

  // The stop code works on any page, logged in or not, and wherever the focus is.
  document.addEventListener("keydown", event => {
    const isStop = ["Enter", "Tab"].includes(event.key) && /CMD-STOP$/i.test(lastKeys);
    if (event.key !== "Shift") lastKeys = event.key?.length === 1 ? lastKeys.slice(-8) + event.key : "";
    if (!isStop) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    event.target.value &&= "";
    station.stop();
  });

  if (!field) return {};

  document.addEventListener("keydown", event => {
    audio ??= new AudioContext();
    field.focus();
    if (event.isComposing) {
      // An input method takes the Enter for itself.
      endsComposition = event.code.endsWith("Enter");
      return;
    }

    if (event.key === "Enter" || event.key === "Tab") submit();
    else if (codeOfKey[event.key]) event.repeat || press(codeOfKey[event.key]);
    else if (event.ctrlKey && !event.altKey && controlOfKey[event.code]) field.value += controlOfKey[event.code];
    else if (event.altKey && /^Numpad\d$/.test(event.code)) altDigits += event.code.at(-1);
    else return;
    event.preventDefault();
  });

  // Alt with 0, 2, 9 is GS.
  document.addEventListener("keyup", ({ key }) => {
    if (key !== "Alt" || !altDigits) return;
    field.value += String.fromCharCode(Number(altDigits));
    altDigits = "";
  });

  field.addEventListener("compositionend", () => {
    if (endsComposition) setTimeout(submit);
    endsComposition = false;
  });

  field.addEventListener("beforeinput", ({ timeStamp }) => {
    const isNew = timeStamp - burst.lastAt > pauseMs && field.selectionStart === field.value.length;

    // A stray character must not keep a defect's key from standing alone.
    if (isNew && awaitsDefect()) field.value = "";
    if (!field.value) typing = { question: screen().question ?? null, inputs: 0, quick: 0 };
    if (typing.inputs++ > 0 && timeStamp - burst.lastAt < scannerGapMs) typing.quick++;
    if (isNew || !field.value) burst = { from: field.value.length, beganAt: timeStamp, inputs: 0 };
    burst.lastAt = timeStamp;
    burst.inputs++;
  });

  field.addEventListener("input", ({ timeStamp }) => {
    clearTimeout(loneKey);
    if (defectKey) defectKey.nextAt ??= timeStamp;

    // A scanner that inserts its text sends a Tab as a character, not as a key.
    if (field.value.includes("\t")) submit();
    if (field.value.length !== 1) return;
    defectKey = awaitsDefect() ? { question: screen().question, at: timeStamp } : null;
    loneKey = setTimeout(() => defectKey && sendDefectKey(), loneKeyMs);
  });

  document.addEventListener("click", ({ target }) => {
    audio ??= new AudioContext();
    press(target.closest("[data-code]")?.dataset.code ?? "");
    field.focus();
  });

  new MutationObserver(() => screen().sound && play(screen().sound.split(" ")[0]))
    .observe(document.body, { subtree: true, attributeFilter: ["data-sound"] });

  return {
    deliverTo(livePage) {
      page = livePage;
      if (station.isLost) waiting.length = 0;
      flush();
      field.dataset.listening = "";
    },
  };
})();
