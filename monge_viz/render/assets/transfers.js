// The editor's sheets: Examples, Paste, Open, Save and Copy as code. Each takes the place of the fields.

const MOST_FILE_BYTES = 5e6; // a kernel takes messages of up to 10 MB

class Transfers {
  /** @param {Edit} edit */
  constructor(edit) {
    this.edit = edit;
    this.fileName = make("input", { type: "text", value: "problem.csv", "aria-label": "File name", autocomplete: "off" });
    this.picker = make("input", { type: "file", hidden: "", "aria-label": "The file to open" });
    this.picker.onchange = () => {
      const [file] = this.picker.files;
      if (file) this.read(file).finally(() => (this.picker.value = "")); // or the same file would not open again
    };
  }

  /**
   * @param {string} title
   * @param {...(Node|string)} content
   */
  unfold(title, ...content) {
    const close = answerButton("Close", () => this.edit.unfold(null));
    this.edit.unfold(div("dialog", div("dialog-head", make("b", {}, title), close), ...content));
  }

  /**
   * @param {[string, () => void][]} actions
   * @returns {HTMLElement} Buttons, each of which closes the sheet first.
   */
  choices(actions) {
    return div("menu", ...actions.map(([name, act]) => answerButton(name, () => (this.edit.unfold(null), act()))));
  }

  examples() {
    const { bench, screen } = this.edit;
    const examples = screen.examples.map((name) => [name, () => this.edit.reshape({ type: "example", name })]);
    const kept = bench.kept.others().map((work) => [`${work.title}, ${timeOf(work)}`, () => bench.restore({ ...work, mode: "edit" })]);
    this.unfold("Choose a problem", this.choices(examples), ...(kept.length ? [make("b", {}, "Your work that this browser has kept"), this.choices(kept)] : []));
  }

  paste() {
    const text = make("textarea", { "aria-label": "Cells or a link", rows: 6, spellcheck: false });
    const use = answerButton("Use it", () => this.edit.reshape({ type: "paste", text: text.value }, null, ({ refusal }) => refusal || this.edit.unfold(null)));
    const help = "Paste a whole problem from a spreadsheet, or a link from Copy link. A block of numbers can also be pasted straight into any field.";
    this.unfold("Paste", make("p", {}, help), text, div("menu", use));
    text.focus();
  }

  /** @param {File} file */
  async read(file) {
    if (file.size > MOST_FILE_BYTES) return this.edit.say(`${file.name} has more than 5 MB. Save the one table as a smaller file.`);
    const reader = new FileReader();
    await new Promise((done) => ((reader.onloadend = done), reader.readAsDataURL(file)));
    if (reader.error) return this.edit.say(`${file.name} cannot be read.`);
    const content = String(reader.result).split("base64,")[1] ?? "";
    const open = (/** @type {string=} */ sheet) => this.edit.reshape({ type: "open", name: file.name, content, sheet }, null, ({ sheets, isRead }) => {
      if (!sheets?.length || (isRead && sheet)) return this.edit.unfold(null);
      const choices = sheets.map((name) => [name, () => open(name)]);
      if (isRead) this.edit.bench.notice.show("sheets", "The workbook has other sheets.", [["Choose a sheet", () => ask(choices)]]);
      else ask(choices);
    });
    const ask = (/** @type {[string, () => void][]} */ choices) => this.unfold(`Which sheet of ${file.name}?`, this.choices(choices));
    open();
  }

  save() {
    const asked = div("menu");
    const send = (/** @type {Object} */ fields) => {
      asked.replaceChildren();
      this.edit.act({ type: "save", name: this.fileName.value, ...fields }, ({ download, exists, said, refusal }) => {
        if (download) this.download(...download);
        if (said) (this.edit.unfold(null), this.edit.say(said, false));
        if (!exists || refusal) return;
        this.edit.say(`${exists} exists already. Replace it, or change the name.`);
        asked.append(answerButton(`Replace ${exists}`, () => send({ name: exists, inFolder: true, mayReplace: true })));
      });
    };
    const inFolder = this.edit.screen.savesInFolder && !this.edit.bench.isInPage;
    const buttons = [answerButton("Download", () => send({})), ...(inFolder ? [answerButton("Save beside the notebook", () => send({ inFolder: true }))] : [])];
    this.fileName.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && send({}));
    this.unfold("Save", make("p", {}, "The name's ending chooses the format: .csv, .tsv, .xlsx or .min."), this.fileName, div("menu", ...buttons), asked);
  }

  /**
   * @param {string} name
   * @param {string} content  In base64.
   */
  download(name, content) {
    const address = URL.createObjectURL(new Blob([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))]));
    make("a", { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  }

  code() {
    this.edit.act({ type: "code" }, async ({ code }) => {
      if (!code) return;
      const text = make("textarea", { "aria-label": "The code", rows: 10, readonly: "" }, code);
      this.unfold("This problem in Python", text);
      this.edit.say((await copyText(code)) ? "The code is copied. Paste it into a notebook's cell." : "Copy the code, and paste it into a notebook's cell.", false);
    });
  }
}
