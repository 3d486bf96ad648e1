import { slug } from "github-slugger";
import { shortHash } from "../base/hash.ts";
import type { ProseRequest } from "../model/writer.ts";
import { gatherEvidence, type Searchable } from "../search/evidence.ts";
import { PRIORITY, type Section } from "./section.ts";

export const PROMPTED_PREFIX = "prompt-";
const HITS_IN_BASIS = 3;

export interface Prompted {
  heading: string;
  prompt: string;
}

function topicOf({ heading, prompt }: Prompted): string {
  return `${heading}. ${prompt}`;
}

/** What the model is asked for a user's own heading. Nothing when the repository says nothing on the topic. */
export async function promptedRequest(
  project: Searchable,
  prompted: Prompted,
  only: (path: string) => boolean,
): Promise<ProseRequest | undefined> {
  const grounds = await gatherEvidence(project, topicOf(prompted), { only });
  if (grounds.evidence.length === 0) return undefined;
  return {
    subject: `"${prompted.heading}"`,
    instruction: prompted.prompt,
    ...grounds,
    maxSentences: 5,
    priority: PRIORITY.prompted,
  };
}

export function promptedSection(prompted: Prompted): Section {
  return {
    id:
      PROMPTED_PREFIX +
      (slug(prompted.heading).replace(/-+/g, "-").replace(/^-|-$/g, "") || shortHash(prompted.heading)),
    heading: prompted.heading,
    async draft({ material }) {
      const only = (path: string): boolean => !material.isWritten(path) && !path.startsWith(".github/docvouch.");
      // Keywords alone decide whether it is stale, so that a run with nothing to do loads no embedder.
      const { evidence } = await gatherEvidence(material, topicOf(prompted), { only, by: "keywords" });
      const sources = evidence.slice(0, HITS_IN_BASIS);
      const basis = [prompted.prompt, ...sources.map(({ text }) => text).sort()].join("\n");
      return {
        prose: {
          slots: [{ basis, request: () => promptedRequest(material, prompted, only) }],
          render: ([text = ""]) => text,
        },
        sources,
      };
    },
  };
}
