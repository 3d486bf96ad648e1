import type { FileDraft, ImportDraft } from "../drafts.ts";
import {
  type Call,
  callOf,
  callsNamed,
  dottedName,
  elementsOf,
  isName,
  memberOf,
  unwrap,
} from "../syntax/expressions.ts";
import {
  bindingOf,
  bindingsIn,
  bindingsOf,
  definitionOf,
  functionName,
  isClass,
  isFunction,
  parametersOf,
  resultOf,
} from "../syntax/scope.ts";
import type { Syntax } from "../syntax/tree.ts";
import { membersOf } from "../syntax/values.ts";
import type { Value } from "../value.ts";
import type { CliDraft, CommandDraft, FlagDraft, Namespace, Ref } from "./drafts.ts";

export interface Framework {
  /** Whether a file may use it. Helpers that only receive a command often import nothing. */
  applies(text: string): boolean;
  /** The command that an expression gives, where the framework makes it or passes it along. */
  identify?(node: Syntax, cli: CliBuilder): Ref | undefined;
  read(cli: CliBuilder): void;
}

const LOOP = /^(for_|range_)/;

export function siteOf(node: Syntax): Ref {
  return `@${node.start}-${node.end}`;
}

export function parameterOf(owner: Syntax, index: number): Ref {
  return `${siteOf(owner)}#${index}`;
}

/** Gathers what one file says of commands, and works out which command each expression stands for. */
export class CliBuilder {
  readonly root: Syntax;
  readonly draft: CliDraft = { commands: [], flags: [], links: [], names: [] };
  readonly constants: FileDraft["constants"] = [];
  readonly #imports: Map<string, { specifier: string; name: string }>;
  readonly #frameworks: readonly Framework[];
  readonly #made = new Set<Ref>();
  readonly #known = new Map<Syntax, Ref | undefined>();

  constructor(root: Syntax, imports: readonly ImportDraft[], frameworks: readonly Framework[]) {
    this.root = root;
    this.#frameworks = frameworks;
    this.#imports = new Map(
      imports.flatMap(({ specifier, names }) => names.map(([local, name]) => [local, { specifier, name }])),
    );
  }

  /** Where the first name of an expression is imported from. */
  importOf(node: Syntax | undefined): { specifier: string; name: string } | undefined {
    return this.#imports.get(dottedName(node)?.split(".")[0] ?? "");
  }

  calls(names: string): Call[] {
    return callsNamed(this.root, names);
  }

  /** Records a command that is made at a node. */
  make(node: Syntax, settings: Partial<CommandDraft> = {}): Ref {
    const id = settings.id ?? siteOf(node);
    const within = functionName(isFunction(node) ? node : node.closest(isFunction)) ?? functionName(node);
    this.#made.add(id);
    this.draft.commands.push({ id, line: node.line, made: true, within, ...settings });
    return id;
  }

  /** Makes an expression stand for the part that is recorded at its own site. */
  holds(node: Syntax): void {
    this.#known.set(node, siteOf(node));
  }

  /** What a builder's method gives: its receiver, where the method is a known one or the receiver is made here. */
  chained({ name, receiver }: Call, known: RegExp): Ref | undefined {
    const ref = this.identity(receiver);
    return known.test(name) || (ref && this.#made.has(ref) && !/^(try_)?get|^(opts|parse\w*)$/.test(name))
      ? ref
      : undefined;
  }

  change(id: Ref | undefined, settings: Omit<Partial<CommandDraft>, "id">): void {
    if (id) this.draft.commands.push({ id, line: 1, ...settings });
  }

  /** A flag whose command is unknown still exists, so it gets a holder of its own. */
  flag(owner: Ref | undefined, node: Syntax, flag: Omit<FlagDraft, "owner" | "line">): void {
    const line = (callOf(node)?.node.field("arguments") ?? node).line;
    this.draft.flags.push({ owner: owner ?? "@unknown", line, ...flag });
  }

  include(from: Ref | undefined, to: Ref | undefined, namespace?: Namespace): void {
    if (from && to && from !== to) this.draft.links.push({ from, to, kind: "includes", namespace });
  }

  subcommand(from: Ref | undefined, to: Ref | undefined, name?: Value): void {
    if (to) this.draft.links.push({ from: from ?? "@unknown", to, kind: "subcommand", name });
  }

  define(name: string | undefined, ref: Ref | undefined): void {
    if (name && ref && ref !== `=${name}`) this.draft.names.push([name, ref]);
  }

  identity(wrapped: Syntax | undefined): Ref | undefined {
    if (!wrapped) return undefined;
    const node = unwrap(wrapped);
    if (this.#known.has(node)) return this.#known.get(node);
    // An expression that is defined by way of itself stands for nothing.
    this.#known.set(node, undefined);
    let ref: Ref | undefined;
    for (const framework of this.#frameworks) ref ??= framework.identify?.(node, this);
    ref ??= this.#derived(node);
    this.#known.set(node, ref);
    return ref;
  }

  /** The function that a call leads to, or one of its parameters. */
  target({ callee, name, receiver }: Call, parameter?: number): Ref | undefined {
    const definition = callee && definitionOf(callee);
    if (definition && isFunction(definition)) {
      return parameter === undefined ? this.identity(definition) : parameterOf(definition, parameter);
    }
    const suffix = parameter === undefined ? "" : `#${parameter}`;
    const subject = receiver ?? callee;
    const item = subject && isName(subject) ? bindingOf(subject)?.declaration.type : undefined;
    if (suffix && LOOP.test(item ?? "")) return `*${receiver ? name : ""}${suffix}`;
    return name ? `=${dottedName(callee) ?? `?.${name}`}${suffix}` : undefined;
  }

  #derived(node: Syntax): Ref | undefined {
    const call = callOf(node);
    const items = call?.name === "append" && !call.receiver ? call.args : elementsOf(node);
    if (items) {
      for (const item of items) this.subcommand(siteOf(node), this.identity(item));
      return siteOf(node);
    }
    if (call) return this.#result(call);
    if (isFunction(node)) return this.#returned(node);
    if (isClass(node) || /^(composite_literal|literal_value)$/.test(node.type)) return siteOf(node);
    const holder = memberOf(node)?.object;
    return holder && callOf(holder) ? this.identity(holder) : this.#variable(node);
  }

  /** A function that returns an object with one command among its fields stands for that command. */
  #returned(owner: Syntax): Ref | undefined {
    const result = resultOf(owner);
    const ref = this.identity(result);
    if (!result || !ref || this.#made.has(ref)) return ref;
    const prefix = `${dottedName(result)}.`;
    const assigned = [...bindingsIn(owner)].flatMap(([name, [binding]]) =>
      name.startsWith(prefix) ? [binding?.value] : [],
    );
    const fields = [...assigned, ...membersOf(result).values()].map((field) => this.identity(field));
    const [only, ...more] = fields.filter((field) => field && this.#made.has(field));
    return only && more.length === 0 ? only : ref;
  }

  /** Each call of a factory gives a command of its own, which starts as the factory made it. */
  #result(call: Call): Ref | undefined {
    const target = this.target(call);
    const definition = call.callee && definitionOf(call.callee);
    const index =
      definition && isFunction(definition)
        ? parametersOf(definition).findIndex((_, at) => parameterOf(definition, at) === target)
        : -1;
    if (index >= 0) return this.identity(call.args[index]);
    this.include(siteOf(call.node), target);
    return target && siteOf(call.node);
  }

  #variable(node: Syntax): Ref | undefined {
    if (/^(this|self|super)$/.test(node.text) && !bindingOf(node)) return this.identity(node.closest(isClass));
    const name = dottedName(node);
    const binding = bindingOf(node);
    if (!name || !binding || this.#imports.has(name)) return name && `=${name}`;
    if (binding.parameter !== undefined) return parameterOf(binding.scope, binding.parameter);
    // A loop's variable stands for the list that it runs over.
    const list = LOOP.test(binding.declaration.type)
      ? (binding.declaration.field("right") ?? binding.declaration.field("value"))
      : undefined;
    const value = list ?? binding.value ?? bindingsOf(node)[1]?.value;
    return this.identity(value) ?? (binding.scope.parent ? siteOf(binding.declaration) : `=${name}`);
  }
}
