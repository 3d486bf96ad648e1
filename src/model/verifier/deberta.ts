import type { TensorPlace } from "../../hub/safetensors.ts";
import { FLOAT, FLOAT16, Graph, INT64 } from "./onnx.ts";

/** The keys of a DeBERTa-v3 `config.json` that shape the network. */
export interface DebertaConfig {
  hidden_size: number;
  num_attention_heads: number;
  num_hidden_layers: number;
  position_buckets: number;
  max_position_embeddings: number;
  layer_norm_eps: number;
}

export interface Weights {
  file: string;
  places: ReadonlyMap<string, TensorPlace>;
}

/** For each distance between two tokens, from the most negative, its row in the table of relative positions. */
function positionRows({ position_buckets: buckets, max_position_embeddings: length }: DebertaConfig): number[] {
  const near = buckets / 2;
  return Array.from({ length: 2 * length - 1 }, (_, index) => {
    const distance = index - (length - 1);
    const size = Math.abs(distance);
    const far = Math.ceil((Math.log(size / near) / Math.log((length - 1) / near)) * (near - 1)) + near;
    return Math.min(buckets + Math.sign(distance) * (size > near ? far : size), 2 * buckets - 1);
  });
}

/**
 * The ONNX graph of a DeBERTa-v3 classifier, for one sequence at a time. It reads the publisher's own safetensors file
 * in place, so nobody's converted copy has to be trusted.
 */
export function debertaGraph(config: DebertaConfig, { file, places }: Weights): Uint8Array {
  const graph = new Graph();
  const node = graph.node.bind(graph);
  const integers = graph.integers.bind(graph);
  const heads = config.num_attention_heads;

  const stored = (name: string): string => {
    const place = places.get(name);
    if (!place) throw new Error(`${file} has no tensor ${name}`);
    return graph.stored({ ...place, file, type: place.dtype === "F16" ? FLOAT16 : FLOAT });
  };
  const asFloat = (value: string): string => node("Cast", [value], { to: FLOAT });
  const pair = (name: string): string[] => [asFloat(stored(`${name}.weight`)), asFloat(stored(`${name}.bias`))];
  const dense = (value: string, name: string): string => node("Gemm", [value, ...pair(name)], { transB: 1 });
  const normalized = (value: string, name: string): string =>
    node("LayerNormalization", [value, ...pair(`${name}.LayerNorm`)], { epsilon: { float: config.layer_norm_eps } });
  const swapped = (value: string): string => node("Transpose", [value], { perm: [0, 2, 1] });
  const byHead = (value: string): string =>
    node("Transpose", [node("Reshape", [value, integers([0, heads, -1])])], { perm: [1, 0, 2] });

  const tokens = node("Reshape", [graph.input("input_ids", INT64), integers([-1])]);
  const order = node("Range", [integers(0), node("Size", [tokens]), integers(1)]);
  const column = node("Unsqueeze", [order, integers([1])]);
  const distances = node("Add", [node("Sub", [column, order]), integers(config.max_position_embeddings - 1)]);
  const rows = node("Expand", [node("Gather", [integers(positionRows(config)), distances]), integers([heads, 1, 1])]);
  const rowsByKey = swapped(rows);
  const positions = normalized(asFloat(stored("deberta.encoder.rel_embeddings.weight")), "deberta.encoder");
  // A score has three terms: content with content, content with position, and position with content.
  const scale = graph.float(1 / Math.sqrt((3 * config.hidden_size) / heads));

  const attend = (state: string, name: string): string => {
    const project = (value: string, role: string): string => byHead(dense(value, `${name}.${role}_proj`));
    const products = (a: string, b: string): string => node("MatMul", [a, swapped(b)]);
    const [queries, keys] = [project(state, "query"), project(state, "key")];
    const toPosition = node("GatherElements", [products(queries, project(positions, "key")), rows], { axis: 2 });
    const toContent = node("GatherElements", [products(keys, project(positions, "query")), rowsByKey], { axis: 2 });
    const scores = node("Sum", [products(queries, keys), toPosition, swapped(toContent)]);
    const mixed = node("MatMul", [node("Softmax", [node("Mul", [scores, scale])]), project(state, "value")]);
    return node("Reshape", [node("Transpose", [mixed], { perm: [1, 0, 2] }), integers([0, -1])]);
  };
  const added = (state: string, change: string, name: string): string =>
    normalized(node("Add", [dense(change, `${name}.dense`), state]), name);

  const words = node("Gather", [stored("deberta.embeddings.word_embeddings.weight"), tokens]);
  let state = normalized(asFloat(words), "deberta.embeddings");
  for (let index = 0; index < config.num_hidden_layers; index++) {
    const layer = `deberta.encoder.layer.${index}`;
    state = added(state, attend(state, `${layer}.attention.self`), `${layer}.attention.output`);
    state = added(state, node("Gelu", [dense(state, `${layer}.intermediate.dense`)]), `${layer}.output`);
  }
  const pooled = node("Gelu", [dense(node("Gather", [state, integers([0])]), "pooler.dense")]);
  graph.output("logits", dense(pooled, "classifier"));
  return graph.bytes();
}
