import type { Location } from "../base/plan.ts";
import type { Profile } from "../brief/profile.ts";
import type { ProseRequest } from "../model/writer.ts";

/** Where a section stands, and the package that it describes. */
export interface SectionScope extends Profile {
  /** The doc that holds the section. */
  file: string;
  /** The depth of the section's own heading. */
  depth: number;
}

/** A place in the code that a section rests on. A name lets a rewrite cite only what changed. */
export type Source = Location & { name?: string };

/** A piece of prose that the model is asked for. */
export interface ProseSlot {
  /** What the piece rests on, without line numbers. It is written again only when this changes. */
  basis: string;
  /** Nothing when there is too little evidence to ask. `write` gives the text of other pieces, to build on. */
  request(write: (slot: ProseSlot) => Promise<string | undefined>): Promise<ProseRequest | undefined>;
  /** Turns the model's paragraph into the piece, which must stand in the section as one block or one table cell. */
  format?(paragraph: string): string;
  /** Another way to ask for the piece, where no draft of this one passes. */
  fallback?: ProseSlot;
}

/** When time is short, the higher is written first. */
export const PRIORITY = { opening: 5, prompted: 4, features: 3, module: 2, setting: 1 } as const;

/** What the facts give for a section. */
export interface Draft {
  /** The model's share, and the section with whichever of the pieces were written. */
  prose?: { slots: readonly ProseSlot[]; render(pieces: readonly (string | undefined)[]): string };
  /** The section from facts alone. */
  body?: string;
  sources: readonly Source[];
  /** Text of the body that differs between clones of one commit, with what to hash in its place. */
  standIns?: Record<string, string>;
}

export interface Section {
  /** Its name in markers. */
  id: string;
  /** Plain text. The description has none, since it stands under the title. */
  heading?: string;
  /** Whether a whole README has it without being asked. True unless set. */
  suits?(profile: Profile): boolean;
  /** Nothing when the code gives no evidence for the section. */
  draft(scope: SectionScope): Draft | undefined | Promise<Draft | undefined>;
}
