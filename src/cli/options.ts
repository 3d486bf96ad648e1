import { Option } from "commander";

export function modelOption(): Option {
  return new Option(
    "--model <model>",
    "auto, none, a .gguf path, an hf: URI, or the URL of an OpenAI-compatible server",
  )
    .env("DOCVOUCH_MODEL")
    .default("auto");
}

export function adapterOption(): Option {
  return new Option("--adapter <file>", "a GGUF LoRA adapter to load with the model").env("DOCVOUCH_ADAPTER");
}
