import * as z from "zod";

export const text = z.string().trim().min(1);
/** One value may be written without the list around it. */
export const listOf = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> =>
  z.preprocess((value) => (typeof value === "string" ? [value] : value), z.array(item).max(200));
