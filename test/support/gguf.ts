// Writes GGUF files, the format that llama.cpp loads.

export const TYPE = { u32: 4, i32: 5, f32: 6, bool: 7, string: 8, list: 9 };
export const TOKEN = { normal: 1, unknown: 2, control: 3, byte: 6 };
export const TENSOR = { f32: 0, q8: 8 };

export const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
export const f32 = (value: number) => Buffer.from(Float32Array.of(value).buffer);
const u64 = (value: number) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer);
export const text = (value: string) => Buffer.concat([u64(Buffer.byteLength(value)), Buffer.from(value)]);
const padded = (buffer: Buffer) => Buffer.concat([buffer, Buffer.alloc((32 - (buffer.length % 32)) % 32)]);

export const number = (value: number) => u32(TYPE.u32, value);
export const float = (value: number) => Buffer.concat([u32(TYPE.f32), f32(value)]);
export const string = (value: string) => Buffer.concat([u32(TYPE.string), text(value)]);
export const list = (type: number, items: Buffer[]) =>
  Buffer.concat([u32(TYPE.list, type), u64(items.length), ...items]);

export const bool = (value: boolean) => Buffer.concat([u32(TYPE.bool), Buffer.of(Number(value))]);

export interface Tensor {
  name: string;
  /** The innermost dimension first. */
  shape: number[];
  type: number;
  data: Buffer;
}

export function ggufBytes(metadata: Record<string, Buffer>, tensors: Tensor[]) {
  const weights = tensors.map(({ data }) => padded(data));
  let offset = 0;
  const descriptors = tensors.flatMap(({ name, shape, type }, at) => {
    const start = offset;
    offset += weights[at].length;
    return [text(name), u32(shape.length), ...shape.map(u64), u32(type), u64(start)];
  });
  const pairs = Object.entries(metadata);
  const header = [Buffer.from("GGUF"), u32(3), u64(tensors.length), u64(pairs.length)];
  const described = [...header, ...pairs.flatMap(([key, value]) => [text(key), value]), ...descriptors];
  return Buffer.concat([padded(Buffer.concat(described)), ...weights]);
}
