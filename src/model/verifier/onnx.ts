import protobuf from "protobufjs/minimal.js";

// The field numbers are those of onnx.proto.

/** ONNX's numbers for the types of elements. */
export const FLOAT = 1;
export const INT64 = 7;
export const FLOAT16 = 10;

const IR_VERSION = 9;
const OPSET = 20;

type Field = [number: number, value: number | string | Uint8Array];
/** A number is an integer attribute, unless it is wrapped as a float. */
type Attribute = number | number[] | { float: number };

/** A tensor whose bytes stay in another file. */
export interface StoredTensor {
  type: number;
  shape: readonly number[];
  file: string;
  offset: number;
  length: number;
}

function message(...fields: Field[]): Uint8Array {
  const writer = protobuf.Writer.create();
  for (const [number, value] of fields) {
    if (typeof value === "number") writer.uint32(number << 3).int64(value);
    else writer.uint32((number << 3) | 2).bytes(typeof value === "string" ? Buffer.from(value) : value);
  }
  return writer.finish();
}

function repeated(number: number, values: readonly Field[1][]): Field[] {
  return values.map((value) => [number, value]);
}

function attribute(name: string, value: Attribute): Uint8Array {
  if (typeof value === "number") return message([1, name], [20, 2], [3, value]);
  if (Array.isArray(value)) return message([1, name], [20, 7], ...repeated(8, value));
  const float = protobuf.Writer.create().uint32((2 << 3) | 5);
  return Buffer.concat([message([1, name], [20, 1]), float.float(value.float).finish()]);
}

/** A matrix whose size is free. */
function port(name: string, type: number): Uint8Array {
  const shape = message([1, message([2, `${name}_rows`])], [1, message([2, `${name}_columns`])]);
  return message([1, name], [2, message([1, message([1, type], [2, shape])])]);
}

/** Builds an ONNX model. Each method adds a value to the graph, and gives its name. */
export class Graph {
  readonly #fields: Field[] = [[2, "graph"]];

  input(name: string, type: number): string {
    this.#fields.push([11, port(name, type)]);
    return name;
  }

  output(name: string, value: string): void {
    this.#fields.push([1, message([1, value], [2, name], [4, "Identity"])], [12, port(name, FLOAT)]);
  }

  node(operator: string, inputs: readonly string[], attributes: Record<string, Attribute> = {}): string {
    const name = `v${this.#fields.length}`;
    const settings = Object.entries(attributes).map(([key, value]) => attribute(key, value));
    this.#fields.push([1, message(...repeated(1, inputs), [2, name], [4, operator], ...repeated(5, settings))]);
    return name;
  }

  /** A list gives a vector, and a number a scalar. */
  integers(values: number | readonly number[]): string {
    const bytes = new Uint8Array(BigInt64Array.from([values].flat(), BigInt).buffer);
    return this.#tensor(INT64, typeof values === "number" ? [] : [values.length], [9, bytes]);
  }

  float(value: number): string {
    return this.#tensor(FLOAT, [], [9, new Uint8Array(Float32Array.of(value).buffer)]);
  }

  stored({ type, shape, file, offset, length }: StoredTensor): string {
    const place = Object.entries({ location: file, offset, length });
    const entries = place.map(([key, value]) => message([1, key], [2, String(value)]));
    return this.#tensor(type, shape, ...repeated(13, entries), [14, 1]);
  }

  bytes(): Uint8Array {
    return message([1, IR_VERSION], [8, message([2, OPSET])], [7, message(...this.#fields)]);
  }

  #tensor(type: number, shape: readonly number[], ...content: Field[]): string {
    const name = `v${this.#fields.length}`;
    this.#fields.push([5, message(...repeated(1, shape), [2, type], [8, name], ...content)]);
    return name;
  }
}
