// A GGUF llama model with seeded random weights: the worst writer that llama.cpp can load.

import { f32, float, ggufBytes, list, number, string, TENSOR, TOKEN, TYPE, text, u32 } from "./gguf.ts";

const WIDTH = 64;
const VOCABULARY_SIZE = 4096;
const LETTERS = "etaoinshrdlcumwfgypb";

function seededRandom() {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

function vocabulary(random: () => number) {
  const hex = (byte: number) => byte.toString(16).toUpperCase().padStart(2, "0");
  const tokens = new Map([
    ["<unk>", TOKEN.unknown],
    ["<s>", TOKEN.control],
    ["</s>", TOKEN.control],
  ]);
  for (let byte = 0; byte < 256; byte++) tokens.set(`<0x${hex(byte)}>`, TOKEN.byte);
  tokens.set("▁", TOKEN.normal);
  for (let code = 33; code < 127; code++) tokens.set(String.fromCharCode(code), TOKEN.normal);
  while (tokens.size < VOCABULARY_SIZE) {
    let piece = random() < 0.5 ? "▁" : "";
    for (let left = 2 + random() * 4; left > 0 && tokens.size < VOCABULARY_SIZE; left--) {
      piece += LETTERS[Math.floor(random() ** 1.5 * LETTERS.length)];
      tokens.set(piece, TOKEN.normal);
    }
  }
  return tokens;
}

function gguf(metadata: Record<string, Buffer>, shapes: [string, number[]][], random: () => number) {
  const tensors = shapes.map(([name, shape]) => {
    const length = shape.reduce((a, b) => a * b);
    const values = Float32Array.from({ length }, () => (shape.length === 1 ? 1 : (random() - 0.5) / 2));
    return { name, shape, type: TENSOR.f32, data: Buffer.from(values.buffer) };
  });
  return ggufBytes(metadata, tensors);
}

export interface NoiseOptions {
  chatTemplate?: string;
  contextLength?: number;
  /** It gets a recurrent layer after its attention, as LFM2 has, so its state cannot simply be cut short. */
  isHybrid?: boolean;
}

export function noiseModelBytes({ chatTemplate, contextLength = 16384, isHybrid }: NoiseOptions = {}) {
  const random = seededRandom();
  const tokens = vocabulary(random);
  const pieces = [...tokens.keys()];
  const family = isHybrid ? "lfm2" : "llama";
  const metadata = {
    "general.architecture": string(family),
    "general.name": string("noise"),
    [`${family}.context_length`]: number(contextLength),
    [`${family}.embedding_length`]: number(WIDTH),
    [`${family}.feed_forward_length`]: number(WIDTH),
    [`${family}.block_count`]: number(isHybrid ? 2 : 1),
    [`${family}.attention.head_count`]: number(1),
    [`${family}.attention.layer_norm_rms_epsilon`]: float(1e-5),
    ...(isHybrid && {
      "lfm2.attention.head_count_kv": list(TYPE.u32, [u32(1), u32(0)]),
      "lfm2.shortconv.l_cache": number(3),
    }),
    "tokenizer.ggml.model": string("llama"),
    "tokenizer.ggml.tokens": list(TYPE.string, pieces.map(text)),
    "tokenizer.ggml.scores": list(
      TYPE.f32,
      pieces.map((piece) => f32(piece.length)),
    ),
    "tokenizer.ggml.token_type": list(
      TYPE.i32,
      [...tokens.values()].map((type) => u32(type)),
    ),
    "tokenizer.ggml.bos_token_id": number(1),
    "tokenizer.ggml.eos_token_id": number(2),
    ...(chatTemplate && { "tokenizer.chat_template": string(chatTemplate) }),
  };
  const tensors = (names: string[], shape: number[]) =>
    names.map((name): [string, number[]] => [`${name}.weight`, shape]);
  const layer = ["attn_q", "attn_k", "attn_v", "attn_output", "ffn_gate", "ffn_up", "ffn_down"];
  const shapes = [
    ...tensors(["token_embd", "output"], [WIDTH, tokens.size]),
    ...tensors([isHybrid ? "token_embd_norm" : "output_norm", "blk.0.attn_norm", "blk.0.ffn_norm"], [WIDTH]),
    ...tensors(
      layer.map((name) => `blk.0.${name}`),
      [WIDTH, WIDTH],
    ),
  ];
  if (isHybrid)
    shapes.push(
      ...tensors(["blk.0.attn_q_norm", "blk.0.attn_k_norm", "blk.1.attn_norm", "blk.1.ffn_norm"], [WIDTH]),
      ...tensors(["blk.1.ffn_gate", "blk.1.ffn_up", "blk.1.ffn_down", "blk.1.shortconv.out_proj"], [WIDTH, WIDTH]),
      ...tensors(["blk.1.shortconv.conv"], [3, WIDTH]),
      ...tensors(["blk.1.shortconv.in_proj"], [WIDTH, 3 * WIDTH]),
    );
  return gguf(metadata, shapes, random);
}

/** A LoRA adapter that fits the noise model and changes what it writes. */
export function noiseAdapterBytes() {
  const rank = 4;
  const metadata = {
    "general.architecture": string("llama"),
    "general.type": string("adapter"),
    "adapter.type": string("lora"),
    "adapter.lora.alpha": float(64),
  };
  const shapes: [string, number[]][] = [
    ["blk.0.ffn_down.weight.lora_a", [WIDTH, rank]],
    ["blk.0.ffn_down.weight.lora_b", [rank, WIDTH]],
  ];
  return gguf(metadata, shapes, seededRandom());
}
