import { createToken, EOF, tokenMatcher, type IToken, type TokenType } from "chevrotain";

/** Operators and keywords by spelling. The lexer matches them by class and looks the exact one up here. */
export const spelled = new Map<string, TokenType>();

function token(name: string, spellings: string, ...categories: TokenType[]): TokenType {
  const type = createToken({ name, label: spellings, categories });
  for (const spelling of spellings.split(" ")) spelled.set(spelling, type);
  return type;
}

export const Keyword = createToken({ name: "Keyword" });
export const BasicLit = createToken({ name: "BasicLit" });
export const UnaryOp = createToken({ name: "UnaryOp" });
export const BinaryOp = createToken({ name: "BinaryOp" });
export const AssignOrDefine = createToken({ name: "AssignOrDefine" });

export const Identifier = createToken({ name: "Identifier", label: "name" });
export const NumberLit = createToken({ name: "NumberLit", categories: [BasicLit] });
export const RuneLit = createToken({ name: "RuneLit", categories: [BasicLit] });
export const StringLit = createToken({ name: "StringLit", categories: [BasicLit] });

export const Branch = token("Branch", "break continue goto fallthrough", Keyword);
export const Case = token("Case", "case", Keyword);
export const Chan = token("Chan", "chan", Keyword);
export const Const = token("Const", "const", Keyword);
export const Default = token("Default", "default", Keyword);
export const Else = token("Else", "else", Keyword);
export const For = token("For", "for", Keyword);
export const Func = token("Func", "func", Keyword);
export const GoOrDefer = token("GoOrDefer", "go defer", Keyword);
export const If = token("If", "if", Keyword);
export const Import = token("Import", "import", Keyword);
export const Interface = token("Interface", "interface", Keyword);
export const MapKeyword = token("Map", "map", Keyword);
export const Package = token("Package", "package", Keyword);
export const Range = token("Range", "range", Keyword);
export const Return = token("Return", "return", Keyword);
export const Select = token("Select", "select", Keyword);
export const Struct = token("Struct", "struct", Keyword);
export const Switch = token("Switch", "switch", Keyword);
export const Type = token("TypeKeyword", "type", Keyword);
export const Var = token("Var", "var", Keyword);

token("Infix", "/ % << >> &^ == != < <= > >= && ||", BinaryOp);
token("PrefixOrInfix", "+ - ^ &", UnaryOp, BinaryOp);
export const Star = token("Star", "*", UnaryOp, BinaryOp);
export const Pipe = token("Pipe", "|", BinaryOp);
token("Not", "!", UnaryOp);
export const Tilde = token("Tilde", "~", UnaryOp);
export const Arrow = token("Arrow", "<-", UnaryOp);
export const AssignOp = token("AssignOp", "+= -= *= /= %= &= |= ^= &^= <<= >>=");
export const IncDec = token("IncDec", "++ --");
export const Assign = token("Assign", "=", AssignOrDefine);
export const Define = token("Define", ":=", AssignOrDefine);
export const Ellipsis = token("Ellipsis", "...");
export const Dot = token("Dot", ".");
export const Comma = token("Comma", ",");
export const Colon = token("Colon", ":");
/** An inserted semicolon has an empty image. */
export const Semicolon = token("Semicolon", ";");
export const LParen = token("LParen", "(");
export const RParen = token("RParen", ")");
export const LBracket = token("LBracket", "[");
export const RBracket = token("RBracket", "]");
export const LBrace = token("LBrace", "{");
export const RBrace = token("RBrace", "}");

export { EOF };

export const vocabulary: TokenType[] = [
  ...[Keyword, BasicLit, UnaryOp, BinaryOp, AssignOrDefine, Identifier, NumberLit, RuneLit, StringLit],
  ...new Set(spelled.values()),
];

export const closerOf = new Map<TokenType, TokenType>([
  [LParen, RParen],
  [LBracket, RBracket],
  [LBrace, RBrace],
]);

export function isCloser(type: TokenType): boolean {
  return type === RParen || type === RBracket || type === RBrace;
}

const typeStarters = new Set([Identifier, Star, LBracket, LParen, Func, MapKeyword, Chan, Struct, Interface, Arrow]);

export function startsType(token: IToken): boolean {
  return typeStarters.has(token.tokenType);
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

export function startsExpression(token: IToken): boolean {
  return startsType(token) || tokenMatcher(token, BasicLit) || tokenMatcher(token, UnaryOp);
}

const statementStarters = new Set([
  Var,
  Const,
  Type,
  If,
  For,
  Switch,
  Select,
  LBrace,
  Return,
  Branch,
  GoOrDefer,
  Semicolon,
]);

export function startsStatement(token: IToken): boolean {
  return (startsExpression(token) && token.tokenType !== Tilde) || statementStarters.has(token.tokenType);
}
