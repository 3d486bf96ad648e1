import type { Location } from "../base/plan.ts";
import type { ProseRequest } from "../model/writer.ts";
import type { Profile } from "./material/profile.ts";

/** Where a section stands, and the package that it describes. */
export interface SectionScope extends Profile {
  /** The doc that holds the section. */
  file: string;
  /** The depth of the section's own heading. */
  depth: number;
}

/** A place in the code that a section rests on. A name lets a rewrite cite only what changed. */
export type Source = Location & { name?: string };

/** A paragraph that the model is asked for. It comes first in the section, after `Draft.opening`. */
export interface ProseSlot {
  /** What the paragraph rests on, without line numbers. It is written again only when this changes. */
  basis: string;
  /** Nothing when there is too little evidence to ask. */
  request(): Promise<ProseRequest | undefined>;
}

/** What the facts give for a section. */
export interface Draft {
  /** One paragraph, in the project's own words. */
  opening?: string;
  prose?: ProseSlot;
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
