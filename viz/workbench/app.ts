// The top bar, and the three pages under it.
import { inFile } from "../../src/problem/errors.js";
import { TEMPLATES } from "../../src/problem/templates.js";
import { el } from "../drawing/markup.js";
import { DesignsPage } from "./designs-page.js";
import { button, byId, onActions, onChanges, patch } from "./dom.js";
import { mountDownloads } from "./downloads.js";
import { notify } from "./notice.js";
import { isSweep, openProblem, readChosen, textOf, type Opened } from "./opening.js";
import { Grid } from "./panels/grid.js";
import { ProblemPage } from "./problem-page.js";
import { DesignRun } from "./run.js";
import type { Session } from "./session.js";
import type { Storage } from "./storage.js";
import { SweepPage } from "./sweep/page.js";
import { readSweep } from "./sweep/results.js";

const TITLES = { problem: "Problem", designs: "Designs", sweep: "Sweep" };
type PageName = keyof typeof TITLES;

export class App {
  private readonly run: DesignRun;
  private readonly pages: { problem: ProblemPage; designs: DesignsPage; sweep: SweepPage };
  private page: PageName = "problem";

  constructor(
    private readonly session: Session,
    private readonly storage: Storage,
  ) {
    const grid = new Grid();
    this.run = new DesignRun(session, (what) => {
      this.drawBar();
      if (what === "candidates") this.pages.designs.draw();
    });
    this.pages = {
      problem: new ProblemPage(session, grid),
      designs: new DesignsPage(session, this.run, grid),
      sweep: new SweepPage(),
    };
    mountDownloads(session);
    this.listen();
    session.watch(() => this.drawBar());
  }

  show(wanted: string): void {
    this.page = Object.hasOwn(TITLES, wanted) ? (wanted as PageName) : "problem";
    history.replaceState(null, "", `#${this.page}`);
    for (const name in TITLES) byId(name).hidden = name !== this.page;
    this.pages[this.page].draw();
    this.drawBar();
  }

  open(file: Opened): void {
    notify("");
    if (isSweep(file)) {
      const sweep = { file: file.name, text: textOf(file) };
      this.loadSweep(sweep);
      this.storage.put("sweep", sweep);
      return this.show("sweep");
    }
    this.show("problem");
    openProblem(this.session, file);
  }

  loadSweep({ file, text }: { file: string; text: string }): void {
    this.pages.sweep.load(
      file,
      inFile(file, () => readSweep(text)),
    );
  }

  private drawBar(): void {
    const { canUndo, canRedo, reading, work } = this.session;
    const { running } = this.run;
    document.title = `${reading.problem?.name ?? work.file} · Strutwork`;
    const tabs = Object.entries(TITLES).map(([value, title]) =>
      button("page", title, { value, "aria-pressed": String(value === this.page) }),
    );
    patch(byId("pages"), tabs);
    const templates = TEMPLATES.map(({ name, title }) => el("option", { value: name }, title));
    patch(
      byId("commands"),
      button("undo", "Undo", { disabled: !canUndo, title: "Ctrl+Z" }),
      button("redo", "Redo", { disabled: !canRedo, title: "Ctrl+Shift+Z" }),
      el(
        "select",
        { name: "template", "aria-label": "New from template" },
        el("option", { value: "", selected: true }, "New from template"),
        templates,
      ),
      button("open", "Open…", { title: "A problem (YAML, JSON), a drawing (DXF) or a sweep's results.csv" }),
    );
    const { stage, fraction = 0 } = running?.progress ?? {};
    patch(
      byId("run"),
      running && [
        el("span", { role: "status" }, stage),
        el("progress", { value: 100 * fraction, max: 100, "aria-label": "Progress" }),
        running.stopping &&
          button("stop", "Stop", {
            disabled: running.stopping.signal.aborted,
            title: "End the search, and keep the best designs so far",
          }),
      ],
      running
        ? button("cancel", "Cancel", { id: "go" })
        : button("generate", "Generate", {
            id: "go",
            class: "primary",
            disabled: !reading.problem,
            title: "Ctrl+Enter",
          }),
    );
  }

  private generate(): void {
    notify("");
    this.show("designs");
    void this.run.start(false);
  }

  private async openAll(files: FileList | null | undefined): Promise<void> {
    for (const file of await readChosen([...(files ?? [])])) this.open(file);
  }

  private listen(): void {
    const { session } = this;
    onActions(byId("bar"), {
      page: (name) => this.show(name),
      undo: () => session.undo(),
      redo: () => session.redo(),
      open: () => byId("chooser").click(),
      generate: () => this.generate(),
      stop: () => this.run.stop(),
      cancel: () => this.run.cancel(),
    });
    onChanges(byId("bar"), (control) => {
      const template = TEMPLATES.find(({ name }) => name === control.value);
      if (template) this.open({ name: `${template.name}.yaml`, bytes: new TextEncoder().encode(template.text) });
      else void this.openAll(control.files);
      control.value = "";
    });
    addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void this.openAll(event.dataTransfer.files);
    });
    addEventListener("keydown", (event) => this.obey(event));
  }

  private obey(event: KeyboardEvent): void {
    const { target, key, shiftKey } = event;
    if (!event.ctrlKey && !event.metaKey) return;
    // What is half typed in a field is the browser's to undo, and is entered before a run.
    const typing = target instanceof HTMLInputElement && target.type === "text" && target.value !== target.defaultValue;
    if (key === "Enter") {
      if (typing) target.blur();
      this.generate();
    } else if (typing || !/^[yz]$/i.test(key)) return;
    else if (shiftKey || /y/i.test(key)) this.session.redo();
    else this.session.undo();
    event.preventDefault();
  }
}
