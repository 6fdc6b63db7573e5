// The outcome beside the fields: the answer, what the last edit changed, and the run's phases.

/**
 * @typedef {{headline: string, was: string, isOptimal: boolean, detail: string,
 *            phases: [string, number][], table: string[][][], ranges: string[][][], rangesNote: string}} OutcomeData  From outcome.py.
 */

const HIDES_OUTCOME = "monge-viz-hide-outcome-1"; // so that a lecturer's choice holds in every frame

class Outcome {
  /**
   * @param {() => void} onToggle
   * @param {(step: number) => void} onPhase
   */
  constructor(onToggle, onPhase) {
    this.onPhase = onPhase;
    this.isHidden = Boolean(withStorage((storage) => storage.getItem(HIDES_OUTCOME)));
    this.toggle = make("button", { type: "button" });
    this.toggle.onclick = () => {
      this.isHidden = !this.isHidden;
      withStorage((storage) => (this.isHidden ? storage.setItem(HIDES_OUTCOME, "yes") : storage.removeItem(HIDES_OUTCOME)));
      onToggle();
    };
    this.words = div("outcome-words");
    this.table = div("result");
    this.phases = div("run-phases");
    this.page = div("outcome-page", this.table, this.phases);
    this.ranges = div("result mf-ranges");
    this.rangesNote = div("ranges-note");
    this.rangesPage = div("outcome-page", this.rangesNote, this.ranges);
  }

  /**
   * @param {OutcomeData} outcome
   * @param {boolean} isStale  Whether the fields hold something else than the problem that was solved.
   * @returns {string[]} A headline and a detail. A stale answer is never called optimal.
   */
  caption({ headline, was, isOptimal, detail }, isStale) {
    if (this.isHidden) return ["The outcome is hidden.", "Make a guess first."];
    if (isStale) return ["No outcome for these fields yet.", `The last good problem gave: ${headline.replace(/^Optimal, /, "")}`];
    return [`${isOptimal ? "✓ " : ""}${headline}${was ? `: ${was}` : ""}`, detail];
  }

  /**
   * @param {OutcomeData} outcome
   * @param {boolean} isStale
   */
  show(outcome, isStale) {
    this.toggle.textContent = this.isHidden ? "Show outcome" : "Hide outcome";
    this.words.replaceChildren(...captionNodes(this.caption(outcome, isStale)));
    this.words.classList.toggle("mf-long", outcome.headline.length > 32 || isStale);
    this.page.classList.toggle("mf-stale", isStale);
    this.rangesPage.classList.toggle("mf-stale", isStale);
    showResult(this.table, this.isHidden ? [] : outcome.table);
    showResult(this.ranges, this.isHidden ? [] : outcome.ranges);
    this.rangesNote.textContent = this.isHidden ? "" : outcome.rangesNote;
    const phases = outcome.phases.map(([name, step]) => answerButton(name, () => this.onPhase(step)));
    for (const node of phases) node.setAttribute("aria-label", `Go to the phase ${node.textContent}`);
    this.phases.replaceChildren(...(this.isHidden ? [] : phases));
  }
}

/**
 * @param {HTMLElement} table
 * @param {string[][][]} rows  Each entry has a text, a role and the small text of its corner.
 */
function showResult(table, rows) {
  const columns = Math.max(1, ...rows.map((row) => row.length));
  const entries = rows.flatMap((row, i) => Array.from({ length: columns }, (_, j) => {
    const [text, role, corner] = row[j] ?? ["", "clear", ""];
    const kind = i && j ? `mv-${role} mf-role` : "mf-heading";
    return make("div", { class: kind, title: i && j ? "" : text }, make("small", {}, corner), make("b", {}, text));
  }));
  table.replaceChildren(...entries);
  table.style.cssText = `--rows:${Math.max(1, rows.length - 1)};--columns:${Math.max(1, columns - 1)}`;
  table.hidden = !rows.length;
}
