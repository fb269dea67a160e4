// The grammars to start from. A sentence with a star is meant to be rejected.

import agreement from "../../examples/agreement.tag";
import ambiguity from "../../examples/ambiguity.tag";
import crossing from "../../examples/crossing.tag";
import extraction from "../../examples/extraction.tag";
import own from "../../examples/own.tag";

export interface Draft {
  grammar: string;
  sentences: string;
}

export const EXAMPLES: Record<string, Draft> = {
  Agreement: {
    grammar: agreement,
    sentences: "these dogs bark loudly\nthis sheep barks\nsheep bark\n* this dog bark",
  },
  Extraction: {
    grammar: extraction,
    sentences: "who did Kim say Lee saw\nwho did Lee see\nKim said Lee saw Sam\n* who Lee saw",
  },
  "Crossing dependencies": {
    grammar: crossing,
    sentences: [
      "dat Jan Piet Marie zag helpen zwemmen",
      "dat Jan kinderen zag zwemmen",
      "dat kinderen Jan zagen zwemmen",
      "* dat Jan kinderen zagen zwemmen",
    ].join("\n"),
  },
  Ambiguity: {
    grammar: ambiguity,
    sentences:
      "Kim saw stars with glasses\nKim saw stars with glasses in Paris\n* Kim saw in Paris",
  },
  "Your own": { grammar: own, sentences: "John will leave soon\n* John soon" },
};
