import { open } from "node:fs/promises";

export interface TensorPlace {
  dtype: string;
  shape: number[];
  /** In bytes, from the start of the file. */
  offset: number;
  length: number;
}

type Header = Record<string, { dtype: string; shape: number[]; data_offsets?: [number, number] }>;

/** Where each tensor of a safetensors file is, by name. */
export async function tensorPlaces(path: string): Promise<Map<string, TensorPlace>> {
  const file = await open(path);
  try {
    const size = Number((await file.read(Buffer.alloc(8), 0, 8, 0)).buffer.readBigUInt64LE());
    const header: Header = JSON.parse((await file.read(Buffer.alloc(size), 0, size, 8)).buffer.toString());
    const places = new Map<string, TensorPlace>();
    for (const [name, { dtype, shape, data_offsets: range }] of Object.entries(header)) {
      if (range) places.set(name, { dtype, shape, offset: 8 + size + range[0], length: range[1] - range[0] });
    }
    return places;
  } finally {
    await file.close();
  }
}
