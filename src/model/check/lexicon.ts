function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

function groups(text: string): string[][] {
  return text
    .split(/[,\n]/)
    .map(words)
    .filter((group) => group.length > 1);
}

/** Words of grammar, which claim nothing alone. */
export const FUNCTION_WORDS: ReadonlySet<string> = new Set(
  words(`a an the this that these those it its itself they them their there here you your yours s t
  is are was were be been being has have had having do does did can could will would may might should shall
  of to in on at by for from with into onto as via over through across within about between per out up down off
  and or but so if when while whether where which who whose what how than then also both either each any some
  such other another same own one ones more most just well else instead otherwise because once until rather
  e g i etc not no non never without nor cannot none nothing neither unless don doesn isn aren won`),
);

/** Words that documentation needs whatever its subject, and that say nothing about a project by themselves. */
export const NEUTRAL_WORDS: readonly string[] = words(`use provide offer let allow make give take get got set hold
  contain include live keep return call run work handle define implement expose represent describe specify accept
  need help come go put built written given made kept held taken base consist serve act turn pass add create
  tool library package module project program application app utility crate code function method class type object
  value file folder directory option flag argument parameter command line cli api interface instance result
  new current main specified provided corresponding respective various available way part thing user example`);

/** Words that stand in for each other in a paraphrase. A word belongs to one group. */
export const SYNONYMS: readonly string[][] = groups(`
  delete remove erase drop discard strip purge clear rm del, create make build construct generate produce new
  get fetch retrieve obtain load read, write save store persist record, print show display output list report log
  find search look locate lookup match, check validate verify test ensure, convert transform translate turn map
  start launch begin, stop halt exit quit end terminate close, change modify update edit alter replace
  send post submit transmit emit, error failure fail exception err throw raise, folder directory dir
  config configuration setting configure option preference, argument arg parameter param, text string str
  number count amount total len length size, maximum max limit most cap, minimum min least
  choose select pick, skip ignore exclude omit, merge combine join concatenate concat, split divide separate
  wait delay sleep pause, retry again repeat, repository repo, environment env, variable var, message msg
  documentation docs doc, database db, initialize initialise init, authentication auth authenticate
  temporary temp tmp, source src, destination dest dst target, request req, response res resp, context ctx
  item element entry member, empty blank, missing absent, need require depend import rely, enable activate
  disable deactivate, execute run invoke exec, compute calculate, sum add plus, sort order, copy clone duplicate
  watch monitor observe, terminal console shell, address url link, colour color, small tiny little, large big
  millisecond ms, second sec, integer int, boolean bool, dictionary dict, index idx position, javascript js
  typescript ts, python py, every all, multiple several many, format fmt, utility util helper, library lib`);

/** A sentence that has one side where its evidence has only the other says the opposite. */
export const OPPOSITES: readonly string[][] = groups(`
  enable disable, include exclude, add remove, create delete, keep delete, read write, input output, before after
  first last, maximum minimum, true false, start stop, open close, encode decode, encrypt decrypt, upload download
  compress decompress, serialize deserialize, client server, synchronous asynchronous, sync async, public private
  required optional, ascending descending, increase decrease, allow deny, accept reject, show hide, local remote
  upper lower, uppercase lowercase, left right, above below, success failure, valid invalid, send receive
  old new, oldest newest, absolute relative, stdout stderr, push pull, lock unlock, install uninstall, large small
  second millisecond, second minute, minute hour, hour day, longest shortest, largest smallest, prefix suffix`);

/** Promises that a reader would rely on, so a paraphrase may not bring them in. */
export const STRONG_CLAIMS: readonly string[] = words(`always only must automatically default guarantee secure
  safe safely encrypt thread concurrent parallel asynchronous atomic cache recursive deprecated required optional
  fast faster quick quickly lightweight minimal simple portable platform compatible free official stable real
  support two three four five six seven eight nine ten twice hundred thousand million first last`);
