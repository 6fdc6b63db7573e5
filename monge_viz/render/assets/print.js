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
 * Each key frame shows the main panel, and the panels that its step needs.
 * @param {RunData} run
 * @param {number[]} discussed  Further steps, counted from 1, which the text round the player mentions.
 * @returns {HTMLElement}
 */
function keyFrames(run, discussed) {
  const [layout] = run.layouts;
  const figures = run.frames.flatMap(({ step, headline, detail, panels, question }, index) => {
    if (question || !(run.keyFrames.includes(index) || discussed.includes(step + 1))) return [];
    const stage = new Stage(layout, `Step ${step + 1}`, null);
    stage.seek(index);
    const shown = layout.panels.filter(({ key }, k) => k < 2 || panels.includes(key));
    const pictures = shown.map(({ key, box }) => {
      const [title, note] = stage.headingOf(key);
      stage.svgs.get(key).style.cssText = `width:${Math.round(box[2] * 0.62)}px`;
      return div("panel", div("panel-head", div("panel-title", title), div("note", note)), stage.svgs.get(key));
    });
    const words = make("figcaption", {}, ...captionNodes([`Step ${step + 1}. ${headline}`, detail]));
    return [make("figure", {}, words, div("page", ...pictures))];
  });
  return div("key-frames", div("sheet", ...outlineAndLegend(run)), ...figures);
}
