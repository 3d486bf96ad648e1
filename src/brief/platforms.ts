import type { Facts } from "../facts/facts.ts";

interface Platform {
  library: RegExp;
  /** What a project on it is, as a noun phrase. */
  kind: string;
  /** Its projects run until they are stopped. */
  isResident?: boolean;
}

const PLATFORMS: readonly Platform[] = [
  {
    library: /^(python-telegram-bot|aiogram|telegraf|grammy|pyTelegramBotAPI|node-telegram-bot-api)$/,
    kind: "Telegram bot",
    isResident: true,
  },
  { library: /^(discord\.(py|js)|py-cord|nextcord)$/, kind: "Discord bot", isResident: true },
  { library: /^(slack[-_]bolt|@slack\/bolt)$/, kind: "Slack app", isResident: true },
  { library: /^torch$/, kind: "PyTorch project" },
  { library: /^tensorflow$/, kind: "TensorFlow project" },
];

/** A project that is run, and uses one of these libraries, is known by it. */
export function platformOf(facts: Facts): Platform | undefined {
  const names = [
    ...facts.of("dependency").map(({ name }) => name),
    ...facts.of("import").map(({ specifier }) => specifier),
  ];
  return PLATFORMS.find(({ library }) => names.some((name) => library.test(name)));
}
