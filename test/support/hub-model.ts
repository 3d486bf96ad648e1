// Downloads SmolLM2-135M-Instruct from the hub, and writes it as an 8-bit GGUF file.
// Usage: tsx test/support/hub-model.ts OUT.gguf
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tensorPlaces } from "../../src/hub/safetensors.ts";
import { fetchModel, modelFolder } from "../../src/hub/store.ts";
import { pinnedModel } from "../../src/hub/uri.ts";
import { writeAtomically } from "../../src/repo/write.ts";
import { bool, float, ggufBytes, list, number, string, TENSOR, type Tensor, TOKEN, TYPE, text, u32 } from "./gguf.ts";
import { silentReporter } from "./reporter.ts";

const MODEL = pinnedModel("HuggingFaceTB/SmolLM2-135M-Instruct", "12fd25f77366fa6b3b4b768ec3050bf629380bac", [
  { name: "config.json", size: 861, sha256: "8eb740e8bbe4cff95ea7b4588d17a2432deb16e8075bc5828ff7ba9be94d982a" },
  { name: "tokenizer.json", size: 2104556, sha256: "9ca9acddb6525a194ec8ac7a87f24fbba7232a9a15ffa1af0c1224fcd888e47c" },
  {
    name: "tokenizer_config.json",
    size: 3764,
    sha256: "4ec77d44f62efeb38d7e044a1db318f6a939438425312dfa333b8382dbad98df",
  },
  {
    name: "model.safetensors",
    size: 269060552,
    sha256: "5af571cbf074e6d21a03528d2330792e532ca608f24ac70a143f6b369968ab8c",
  },
]);
const NAMES = {
  embed_tokens: "token_embd",
  norm: "output_norm",
  input_layernorm: "attn_norm",
  post_attention_layernorm: "ffn_norm",
  q_proj: "attn_q",
  k_proj: "attn_k",
  v_proj: "attn_v",
  o_proj: "attn_output",
  gate_proj: "ffn_gate",
  up_proj: "ffn_up",
  down_proj: "ffn_down",
};
const BLOCK = 32;

function fromBfloat16(bytes: Buffer) {
  const bits = new Uint32Array(bytes.length / 2);
  for (let at = 0; at < bits.length; at++) bits[at] = bytes.readUInt16LE(2 * at) << 16;
  return new Float32Array(bits.buffer);
}

/** llama.cpp rotates neighbouring rows of a head together, and the hub's layout rotates its two halves. */
function paired(values: Float32Array, columns: number, headSize: number) {
  const result = new Float32Array(values.length);
  for (let row = 0; row < values.length / columns; row++) {
    const inHead = row % headSize;
    const source = row - inHead + (inHead % 2) * (headSize / 2) + Math.floor(inHead / 2);
    result.set(values.subarray(source * columns, (source + 1) * columns), row * columns);
  }
  return result;
}

/** Blocks of a half-precision scale and 32 signed bytes. */
function quantised(values: Float32Array) {
  const bytes = Buffer.alloc((values.length / BLOCK) * (2 + BLOCK));
  for (let start = 0, at = 0; start < values.length; start += BLOCK, at += 2 + BLOCK) {
    let largest = 0;
    for (let index = 0; index < BLOCK; index++) largest = Math.max(largest, Math.abs(values[start + index]));
    const exponent = Math.max(-14, Math.floor(Math.log2(largest / 127)));
    const mantissa = Math.ceil((largest / 127) * 2 ** (10 - exponent));
    bytes.writeUInt16LE(((exponent + 14) << 10) + mantissa, at);
    const scale = mantissa * 2 ** (exponent - 10) || 1;
    for (let index = 0; index < BLOCK; index++)
      bytes.writeInt8(Math.round(values[start + index] / scale), at + 2 + index);
  }
  return bytes;
}

await fetchModel(MODEL, { reporter: silentReporter, signal: new AbortController().signal });
const path = (name: string) => join(modelFolder(MODEL), name);
const [config, tokenizer, chat] = ["config", "tokenizer", "tokenizer_config"].map((name) =>
  JSON.parse(readFileSync(path(`${name}.json`), "utf8")),
);
const headSize = config.hidden_size / config.num_attention_heads;
const weights = readFileSync(path("model.safetensors"));

const tensors = [...(await tensorPlaces(path("model.safetensors")))].map(
  ([source, { shape, offset, length }]): Tensor => {
    const [layer, part] = [/\d+/.exec(source)?.[0], source.split(".").at(-2)];
    const name = `${layer ? `blk.${layer}.` : ""}${NAMES[part]}.weight`;
    const values = fromBfloat16(weights.subarray(offset, offset + length));
    if (shape.length === 1) return { name, shape, type: TENSOR.f32, data: Buffer.from(values.buffer) };
    const ordered = /^[qk]_proj$/.test(part) ? paired(values, shape[1], headSize) : values;
    return { name, shape: shape.toReversed(), type: TENSOR.q8, data: quantised(ordered) };
  },
);

const { vocab, merges } = tokenizer.model;
const tokens = Object.keys(vocab).sort((a, b) => vocab[a] - vocab[b]);
const special = new Set(tokenizer.added_tokens.filter((token) => token.special).map((token) => token.content));
const metadata = {
  "general.architecture": string("llama"),
  "general.name": string("SmolLM2-135M-Instruct"),
  "llama.block_count": number(config.num_hidden_layers),
  "llama.context_length": number(config.max_position_embeddings),
  "llama.embedding_length": number(config.hidden_size),
  "llama.feed_forward_length": number(config.intermediate_size),
  "llama.attention.head_count": number(config.num_attention_heads),
  "llama.attention.head_count_kv": number(config.num_key_value_heads),
  "llama.attention.layer_norm_rms_epsilon": float(config.rms_norm_eps),
  "llama.rope.freq_base": float(config.rope_theta),
  "llama.rope.dimension_count": number(headSize),
  "tokenizer.ggml.model": string("gpt2"),
  "tokenizer.ggml.pre": string("smollm"),
  "tokenizer.ggml.tokens": list(TYPE.string, tokens.map(text)),
  "tokenizer.ggml.token_type": list(
    TYPE.i32,
    tokens.map((token) => u32(special.has(token) ? TOKEN.control : TOKEN.normal)),
  ),
  "tokenizer.ggml.merges": list(
    TYPE.string,
    merges.map((merge) => text([merge].flat().join(" "))),
  ),
  "tokenizer.ggml.bos_token_id": number(config.bos_token_id),
  "tokenizer.ggml.eos_token_id": number(config.eos_token_id),
  "tokenizer.ggml.add_bos_token": bool(false),
  "tokenizer.chat_template": string(chat.chat_template),
};
await writeAtomically(process.argv[2], ggufBytes(metadata, tensors));
