// On paper nothing can be clicked. In a page that asks for it, a player prints its key frames in its place.

/**
 * Call `act` with true before printing, and with false afterwards.
 * @param {(isPrinting: boolean) => void} act
 */
function onPrint(act) {
  addEventListener("beforeprint", () => act(true));
  addEventListener("afterprint", () => act(false));
  matchMedia("print").addEventListener("change", (event) => act(event.matches));
}

/**
 * @param {Film} film
 * @returns {HTMLElement}
 */
function keyFrames(film) {
  const figures = film.keyFrames.map((index) => {
    const { step, headline, detail } = film.frames[index];
    const stage = new Stage(film.reels[0], `Step ${step + 1}`);
    stage.seek(index);
    stage.svg.style.width = `${Math.round(stage.reel.width * Math.max(0.6, Math.min(0.72, 400 / stage.reel.height)))}px`;
    return make("figure", {}, make("figcaption", {}, ...captionNodes([`Step ${step + 1}. ${headline}`, detail])), stage.svg);
  });
  return make("div", { class: "mv-key-frames" }, ...figures);
}
