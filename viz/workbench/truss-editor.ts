// Editing the candidate on show. A generated one is never changed: its first edit makes a copy.
import { modelOf } from "../../src/design/drawn/export-model.js";
import type { Candidate } from "../../src/jobs/rank/types.js";
import type { Vec } from "../../src/math/geometry/vector.js";
import { readQuantity } from "../../src/problem/text/numbers.js";
import type { DrawnModel, Problem } from "../../src/problem/types.js";
import { el, type Content } from "../drawing/markup.js";
import { quantitiesIn } from "../drawing/quantities.js";
import { trussShown, type Part } from "../drawing/scene.js";
import { strokes } from "../drawing/shapes.js";
import { choice } from "../drawing/viewer/tools.js";
import type { Viewer } from "../drawing/viewer/viewer.js";
import { placeText } from "../report/blocks.js";
import { button, byId, onActions, onChanges } from "./dom.js";
import { freeName } from "./editing/additions.js";
import { bareLength } from "./editing/sketch.js";
import { withMember, withMemberSplit, withNodeAt, withoutMember, withoutNode } from "./editing/truss.js";
import { Grips, type Grip, type GripActions } from "./grips.js";
import type { Grid } from "./panels/grid.js";
import type { Session } from "./session.js";
import { Thread } from "./thread.js";

const EDITED = "E";

export class TrussEditor {
  readonly grips: Grips<Grip>;
  selected?: Part;
  /** While a member is being added: the nodes picked for it so far. */
  joining?: string[];
  /** The model that is being checked. */
  pending?: DrawnModel;
  private readonly thread = new Thread();
  private subject?: { problem: Problem; candidate: Candidate };
  private following = true;
  private preview?: { id: string; at: Vec };

  constructor(
    private readonly session: Session,
    private readonly viewer: Viewer,
    private readonly grid: Grid,
    private readonly onChange: () => void,
  ) {
    this.grips = new Grips(viewer, this.gripActions());
    this.listen();
  }

  /** Undefined where there is nothing that may be edited. */
  show(subject: typeof this.subject): void {
    if (subject?.candidate !== this.subject?.candidate) this.pending = undefined;
    this.subject = subject;
    this.showGrips();
  }

  tools(): Content {
    if (!this.subject) return undefined;
    const { problem, candidate } = this.subject;
    const node = this.selected?.type === "node" && this.model()?.nodes.find(({ id }) => id === this.selected?.id);
    const member = this.selected?.type === "member";
    const coordinate = (mm: number, axis: number): Content =>
      el(
        "label",
        {},
        "xy"[axis],
        el("input", { type: "text", name: "xy"[axis], value: String(bareLength(mm, problem.units)) }),
        problem.units.length,
      );
    const others = candidate.nodes.filter(({ id }) => id !== this.selected?.id).map(({ id }) => [id, id]);
    return [
      button("join", "+ Member", { "aria-pressed": String(this.joining !== undefined) }),
      button("split", "Split member", { disabled: !member }),
      button("delete", node ? "Remove node" : "Remove member", { disabled: !member && !node }),
      node && [node.at.map(coordinate), choice("Join to", "join", [["", "…"], ...others], "")],
      candidate.id.startsWith(EDITED) && button("discard", `Discard ${candidate.id}`),
      el(
        "label",
        { class: "push", title: "When a node is moved, others follow it as far as equilibrium needs" },
        el("input", { type: "checkbox", name: "follow", checked: this.following }),
        "Keep in balance",
      ),
      this.grid.control(problem),
    ];
  }

  private model(): DrawnModel | undefined {
    if (!this.subject || this.pending) return this.pending;
    const { candidate } = this.subject;
    const taken = this.session.outcome?.result.candidates.map(({ id }) => id) ?? [];
    return modelOf(candidate, candidate.id.startsWith(EDITED) ? candidate.id : freeName(EDITED, taken));
  }

  /** A node that the chosen combination does not draw has none. */
  showGrips(): void {
    const { nodes = [], members = [] } = this.model() ?? {};
    const places = new Map(nodes.map(({ id, at }) => [id, id === this.preview?.id ? this.preview.at : at]));
    const picked = this.joining ?? (this.selected?.type === "node" ? [this.selected.id] : []);
    const loose = members.filter(({ from, to }) => this.pending || [from, to].includes(this.preview?.id ?? ""));
    const { problem, candidate: design } = this.subject ?? {};
    const drawn = problem && trussShown({ problem, design, combination: this.viewer.combination }).nodes;
    const hidden = new Set(design?.nodes.filter((node) => !drawn?.includes(node)).map(({ id }) => id));
    this.grips.show(
      [...places]
        .filter(([id]) => !hidden.has(id))
        .map(([id, at]) => ({ id, at, label: `Move node ${id}`, look: "node", active: picked.includes(id) })),
      (frame) =>
        strokes(
          loose.map(({ from, to }) => [from, to].map((id) => frame.toScreen(places.get(id)!))),
          { class: "ghost" },
        ),
    );
  }

  private async apply(change: (model: DrawnModel) => DrawnModel, moved?: string): Promise<void> {
    const [before, { outcome }, candidate] = [this.model(), this.session, this.subject?.candidate];
    if (!before || !outcome || !candidate) return;
    let model: DrawnModel | undefined;
    try {
      this.pending = model = change(before);
      this.onChange();
      const origin = candidate.id === model.name ? candidate.origin : `edited from ${candidate.id}`;
      const node = before.nodes.find(({ id }) => this.following && id === moved);
      const result = await this.thread.run("recheck", {
        outcome,
        model,
        origin,
        leader: node && { id: node.id, from: node.at },
      });
      // A later edit, an undo or another choice may have overtaken this one.
      if (this.pending === model) this.session.change({ outcome: { ...outcome, result }, chosen: model.name });
    } finally {
      if (this.pending === model) this.pending = undefined;
      this.onChange();
    }
  }

  private remove(part = this.selected): void {
    if (part && part.type !== "bar")
      void this.apply((model) => (part.type === "node" ? withoutNode : withoutMember)(model, part.id));
  }

  private pick(id: string): void {
    if (!this.joining) return this.viewer.select({ type: "node", id });
    const [from] = this.joining;
    this.joining = from === undefined ? [id] : undefined;
    if (from !== undefined && from !== id) void this.apply((model) => withMember(model, from, id));
    else this.onChange();
  }

  private gripActions(): GripActions<Grip> {
    return {
      snapping: ({ id }) => {
        const { problem, candidate } = this.subject!;
        const plates = [...problem.supports, ...problem.loads].map(({ plate }) => plate.centre);
        const nodes = candidate.nodes.filter((node) => node.id !== id).map(({ x, y }): Vec => [x, y]);
        return { step: this.grid.step(problem), guides: [...nodes, ...plates] };
      },
      take:
        ({ id }) =>
        (at, last) => {
          this.preview = last ? undefined : { id, at };
          if (last) void this.apply((model) => withNodeAt(model, id, at), id);
          else this.showGrips();
        },
      press: ({ id }) => this.pick(id),
      remove: ({ id }) => this.remove({ type: "node", id }),
      describe: (point) => placeText(point, quantitiesIn(this.subject!.problem.units)),
    };
  }

  private obey({ name, value, checked }: HTMLInputElement): void {
    const id = this.selected?.id ?? "";
    if (name === "snap") this.grid.chosen = Number(value);
    else if (name === "follow") this.following = checked;
    else if (name === "join") void this.apply((model) => withMember(model, id, value));
    else
      void this.apply((model) => {
        const [x, y] = model.nodes.find((node) => node.id === id)!.at;
        const typed = readQuantity(value, "length", this.subject!.problem.units);
        return withNodeAt(model, id, name === "x" ? [typed, y] : [x, typed]);
      }, id);
  }

  private async discard(): Promise<void> {
    const [{ outcome }, id] = [this.session, this.subject?.candidate.id];
    if (!outcome || !id) return;
    const result = await this.thread.run("discard", { outcome, id });
    if (this.session.outcome === outcome) this.session.change({ outcome: { ...outcome, result }, chosen: undefined });
  }

  private listen(): void {
    const setJoining = (on: boolean): void => {
      this.joining = on ? [] : undefined;
      this.onChange();
    };
    onActions(byId("design-tools"), {
      join: () => setJoining(!this.joining),
      split: () => this.apply((model) => withMemberSplit(model, this.selected?.id ?? "")),
      delete: () => this.remove(),
      discard: () => this.discard(),
    });
    onChanges(byId("design-tools"), (control) => this.obey(control));
    byId("designs").addEventListener("keydown", ({ key, defaultPrevented, target }) => {
      if (key === "Escape" && this.joining) setJoining(false);
      const onDrawing = this.viewer.svg.contains(target as Node) && !defaultPrevented;
      if (onDrawing && (key === "Delete" || key === "Backspace")) this.remove();
    });
  }
}
