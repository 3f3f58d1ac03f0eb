// The drawing as an instrument: zoom, layers, combinations and each part's checks. The page must hold VIEWER_STYLE.
import type { DensityField } from "../../../src/field/topology/types.js";
import { drawScene } from "../draw.js";
import { fittedFrame, zoomedFrame, type Frame } from "../frame.js";
import { legendOf } from "../legend.js";
import { el, render, type Content } from "../markup.js";
import type { LayerName, Part, Scene, StressComponent } from "../scene.js";
import { svgRoot } from "../shapes.js";
import { VIEWS } from "../svg.js";
import { COLOURS, FONT, FONT_SIZE } from "../theme.js";
import { inspectorOf } from "./inspector.js";
import { toolsOf } from "./tools.js";
import { createViewport, ZOOM_STEP, type Viewport } from "./viewport.js";

export interface Subject extends Pick<Scene, "problem" | "field" | "design"> {
  readonly densities?: readonly DensityField[];
}

interface ViewerOptions {
  readonly layers?: readonly LayerName[];
  /** The wheel always zooms: for a page that does not scroll. */
  readonly freeWheel?: boolean;
  /** After each drawing, so that what is in `overlay` can be placed. */
  readonly onDraw?: (frame: Frame) => void;
  readonly onSelect?: (part: Part | undefined) => void;
}

const HELP =
  "Drawing. Arrow keys pan, plus and minus zoom, 0 fits. Tab to a member or node and press Enter for its checks.";
let viewers = 0;

function skeleton(): Content {
  const font = { "font-family": FONT, "font-size": FONT_SIZE, fill: COLOURS.ink };
  const picture = el("g", {}, el("g", { class: "viewer-scene" }), el("g", { class: "viewer-overlay" }));
  return el(
    "div",
    { class: "viewer" },
    el("div", { class: "viewer-tools" }),
    el(
      "div",
      { class: "viewer-stage" },
      el("svg", { tabindex: 0, role: "group", "aria-label": HELP, ...font }, picture),
    ),
    el("div", { class: "viewer-legend" }),
    el("aside", { class: "viewer-checks", "aria-live": "polite", "aria-label": "Checks", tabindex: 0, hidden: true }),
  );
}

/** Renders afresh, and gives the focus back to the element that takes the place of the one that had it. */
function renderKeepingFocus(host: Element, content: Content, identity: readonly string[]): void {
  const focused = host.contains(document.activeElement) ? document.activeElement : null;
  render(host, content);
  if (!focused) return;
  const same = (element: Element): boolean =>
    identity.every((name) => element.getAttribute(name) === focused.getAttribute(name));
  const heir = [...host.querySelectorAll<HTMLElement>(focused.localName)].find(same) ?? host.closest("svg");
  heir?.focus({ preventScroll: true });
}

/** Fills `host`, which must have a height of its own. */
export class Viewer {
  readonly svg: SVGSVGElement;
  /** Lies over the drawing, in its pixels, and outlives each redraw: the place for handles. */
  readonly overlay: SVGGElement;
  private readonly id = `viewer-${++viewers}`;
  private readonly viewport: Viewport;
  private subject?: Subject;
  /** The view is fitted to this, so that it holds still while the member is edited. */
  private fitted?: Subject;
  private settings: Pick<Scene, "layers" | "combination" | "component">;
  private densityIndex = 0;
  private selected?: Part;

  constructor(
    private readonly host: HTMLElement,
    private readonly options: ViewerOptions = {},
  ) {
    render(host, skeleton());
    this.settings = { layers: options.layers ?? VIEWS.truss };
    this.svg = this.find("svg");
    this.overlay = this.find(".viewer-overlay");
    this.viewport = createViewport(this.svg, this.find("svg > g"), options.freeWheel ?? false, () => this.draw());
    this.listen();
    // Drawing can change the legend's height, and so the stage's, which an observer must not do at once.
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.find(".viewer-stage"));
  }

  /** Keeps the view, the layers and, where it still exists, the selection. */
  show(subject: Subject): void {
    this.subject = subject;
    this.fitted ??= subject;
    this.update();
  }

  fit(): void {
    this.fitted = this.subject;
    this.viewport.reset();
  }

  set(settings: Partial<Pick<Scene, "layers" | "combination" | "component">>): void {
    this.settings = { ...this.settings, ...settings };
    this.update();
  }

  /** The one that is chosen, if any. */
  get combination(): string | undefined {
    return this.settings.combination;
  }

  select(part: Part | undefined): void {
    this.selected = part;
    this.inspect();
    this.options.onSelect?.(this.selected);
  }

  private find<T extends Element = HTMLElement>(selector: string): T {
    return this.host.querySelector(selector) as T;
  }

  private scene(subject: Subject): Scene {
    const { problem, design, densities = [] } = subject;
    const named = problem.combinations.find(({ name }) => name === this.settings.combination);
    const combination = (named ?? (design ? undefined : problem.combinations[0]))?.name;
    const density = densities[this.densityIndex] ?? densities[0];
    return { ...subject, ...this.settings, combination, density, interactive: true };
  }

  private update(): void {
    if (!this.subject) return;
    const tools = toolsOf(this.scene(this.subject), this.subject.densities ?? []);
    renderKeepingFocus(this.find(".viewer-tools"), tools, ["name", "value"]);
    this.draw();
  }

  private draw(): void {
    const { clientWidth: width, clientHeight: height } = this.find(".viewer-stage");
    if (!this.subject || !this.fitted || width === 0 || height === 0) return;
    const frame = zoomedFrame(fittedFrame(this.scene(this.fitted), { width, height }), this.viewport.transform());
    const { markup, keys } = drawScene(this.scene(this.subject), frame, this.id);
    renderKeepingFocus(this.find(".viewer-scene"), markup, ["data-type", "data-id"]);
    const legend = legendOf(keys, width - 24);
    render(this.find(".viewer-legend"), svgRoot({ width: width - 24, height: legend.height }, "Legend", legend.markup));
    this.inspect();
    this.options.onDraw?.(frame);
  }

  private inspect(): void {
    const content = this.subject && this.selected && inspectorOf(this.scene(this.subject), this.selected);
    if (!content) this.selected = undefined;
    const panel = this.find(".viewer-checks");
    panel.hidden = !content;
    renderKeepingFocus(panel, content, ["name"]);
    for (const element of this.svg.querySelectorAll<SVGElement>(".part")) {
      const { type, id } = element.dataset;
      element.setAttribute("aria-pressed", String(type === this.selected?.type && id === this.selected?.id));
    }
  }

  private listen(): void {
    const partAt = ({ target }: Event): Part | undefined => {
      const data = (target as Element).closest<SVGElement>(".part")?.dataset;
      return data && { type: data.type as Part["type"], id: data.id ?? "" };
    };
    this.svg.addEventListener("click", (event) => {
      if (!this.overlay.contains(event.target as Node)) this.select(partAt(event));
    });
    this.host.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.select(undefined);
      if (!partAt(event) || (event.key !== "Enter" && event.key !== " ")) return;
      event.preventDefault();
      this.select(partAt(event));
    });
    this.host.addEventListener("change", ({ target }) => this.obey(target as HTMLInputElement));
    this.host.addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && this.obey(target));
  }

  private obey({ name, value, checked }: { name: string; value: string; checked?: boolean }): void {
    switch (name) {
      case "layer": {
        const others = this.settings.layers.filter((layer) => layer !== value);
        return this.set({ layers: checked ? [...others, value as LayerName] : others });
      }
      case "view":
        return this.set({ layers: VIEWS[value as keyof typeof VIEWS] });
      case "combination":
        return this.set({ combination: this.subject?.problem.combinations[Number(value)]?.name });
      case "component":
        return this.set({ component: value as StressComponent });
      case "density":
        this.densityIndex = Number(value);
        return this.update();
      case "zoom":
        return value === "fit" ? this.fit() : this.viewport.zoomBy(value === "in" ? ZOOM_STEP : 1 / ZOOM_STEP);
      case "close":
        this.svg.focus({ preventScroll: true });
        return this.select(undefined);
    }
  }
}
