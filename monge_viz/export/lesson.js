// What a lesson's page does besides its frames: the switch for the code, printing, and scrolling by keyboard.

/** Remember the switch. Lessons that are about code have a memory of their own, so hiding code elsewhere spares them. */
function connectCodeSwitch() {
  const input = /** @type {HTMLInputElement} */ (document.getElementById("monge-show-code"));
  const key = `monge-viz show code${input.defaultChecked ? " in lessons about code" : ""}`;
  const withStorage = (/** @type {() => void} */ act) => () => {
    try {
      act();
    } catch {
      // A course system may deny storage. The switch then works for this visit only.
    }
  };
  const recall = withStorage(() => (input.checked = (localStorage.getItem(key) ?? String(input.defaultChecked)) === "true"));
  input.onchange = withStorage(() => localStorage.setItem(key, String(input.checked)));
  addEventListener("pageshow", (event) => event.persisted && recall());
  recall();
}

// Answers unfold for the printer, and fold again afterwards.
(() => {
  /** @type {HTMLDetailsElement[]} */
  let opened = [];
  const unfold = (/** @type {boolean} */ isPrinting) => {
    for (const answer of opened) answer.open = false;
    opened = isPrinting ? [...document.querySelectorAll("details")].filter((answer) => !answer.open) : [];
    for (const answer of opened) answer.open = true;
  };
  addEventListener("beforeprint", () => unfold(true));
  addEventListener("afterprint", () => unfold(false));
  matchMedia("print").addEventListener("change", (event) => unfold(event.matches));
})();

// The keyboard must reach a table or a formula that scrolls sideways, but should not stop at the others.
addEventListener("load", async () => {
  await document.fonts.ready;
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  for (const node of document.querySelectorAll(".prose table, .formula, .output, .prose pre:not([tabindex])")) observer.observe(node);
});
