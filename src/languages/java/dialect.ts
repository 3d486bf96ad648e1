import type { Dialect } from "../../facts/syntax/dialect.ts";

export const dialect: Dialect = {
  seesMembers: true,
  sameReceiver: /^(trim|strip|toString)$/,
  environment: { readers: /^(System\.)?getenv(\(\)\.get(OrDefault)?)?$/ },
};
