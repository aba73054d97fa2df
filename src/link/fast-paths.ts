import { elsewhere } from "../runtime/values/integer-slices.js";

/**
 * V8 gathers type feedback for each function, so a helper that has once seen a large integer, or an array of another
 * kind, is slow for every caller. A script therefore gets its own copy of a helper's fast path for each place that uses
 * it. In these texts `slow` is the runtime's function of the same name, which does the rest.
 */
const numbers = 'typeof a==="number"&&typeof b==="number"';
const int32s = `${numbers}&&(a|0)===a&&(b|0)===b`;
// V8 folds the first test away where it has only seen small integers, but not the others.
const isSafe = "(r|0)===r||r<=9007199254740991&&r>=-9007199254740991";
const inBounds = "i>=0&&i<s.length";
const swap = "{const a=s.array,v=a[i+=s.offset];a[i]=a[j+=s.offset];a[j]=v}";

const exact = (result: string, test = isSafe): string =>
  `(a,b){if(${numbers}){const r=${result};if(${test})return r}return slow(a,b)}`;
const guarded = (test: string, result: string): string => `(a,b){return ${test}?${result}:slow(a,b)}`;

/** Only a slice of elements of size zero can have a capacity that needs a bigint. */
const own = 's.owned=typeof s.capacity==="number";return s';
/** Stores `v` at `i` in the backing array `a`, and lengthens a header that its holder owns. */
const appending = (store: string): string =>
  `(s,e,v){const n=s.length;if(s.owned===true&&n<s.capacity){const a=s.array,i=s.offset+n;${store};s.length=n+1;return s}s=s.append(e,v);${own}}`;

/** A bigint lies beyond every number, so its sign decides between the two. */
const ordered = (op: string): string =>
  `typeof a==="number"?typeof b==="number"?a${op}b:0n${op}b:typeof b==="number"?a${op}0n:a${op}b`;
const same = 'typeof a==="number"?typeof b==="number"&&a===b:typeof b!=="number"&&a===b';

export const fastPaths: Readonly<Record<string, string | undefined>> = {
  add: exact("a+b"),
  sub: exact("a-b"),
  mul: exact("a*b+0"),
  uadd: exact("a+b"),
  usub: exact("a-b", "r>=0"),
  umul: exact("a*b"),
  div: guarded(`${numbers}&&b>0`, "(a|0)===a?a/b|0:Math.trunc(a/b)+0"),
  // V8 compiles % on anything but small integers to a call of the C library.
  rem: `(a,b){return ${numbers}&&b>0&&b<=2147483648?((a|0)===a?a%b:a-Math.trunc(a/b)*b)|0:slow(a,b)}`,
  and: guarded(`${numbers}&&(b&2147483647)===b||${int32s}`, "a&b"),
  or: guarded(int32s, "a|b"),
  xor: guarded(int32s, "a^b"),
  andNot: guarded(int32s, "a&~b"),
  not: '(a){return typeof a==="number"&&(a|0)===a?~a:slow(a)}',
  neg: '(a){return typeof a==="number"?0-a:slow(a)}',
  shl: guarded('typeof a==="number"&&b<32&&a<<b>>b===a', "a<<b"),
  shr: guarded('typeof a==="number"&&b<32&&(a|0)===a', "a>>b"),
  min: "(a,b){return b<a?b:a}",
  max: "(a,b){return b>a?b:a}",
  less: `(a,b){return ${ordered("<")}}`,
  atMost: `(a,b){return ${ordered("<=")}}`,
  greater: `(a,b){return ${ordered(">")}}`,
  atLeast: `(a,b){return ${ordered(">=")}}`,
  minMixed: `(a,b){return (${ordered("<")})?a:b}`,
  maxMixed: `(a,b){return (${ordered(">")})?a:b}`,
  same: `(a,b){return ${same}}`,
  differs: `(a,b){return !(${same})}`,
  // The rest stand for the methods of a slice, given an index that is a number unless it is out of range.
  getElement: `(s,i){return ${inBounds}?s.array[s.offset+i]:s.at(i)}`,
  getBoolElement: `(s,i){return ${inBounds}?s.array[s.offset+i]!==0:s.at(i)}`,
  getIntegerElement: `(s,i){if(${inBounds}){const v=s.array[i+=s.offset];return v!==${elsewhere}?v:s.array.wide[i]}return s.at(i)}`,
  setElement: `(s,i,v){if(${inBounds})s.array[s.offset+i]=v;else s.set(i,v)}`,
  setBoolElement: `(s,i,v){if(${inBounds})s.array[s.offset+i]=v?1:0;else s.set(i,v)}`,
  setIntegerElement: `(s,i,v){if(!(${inBounds}))s.set(i,v);else if(typeof v==="number"&&(v|0)===v&&v!==${elsewhere})s.array[s.offset+i]=v;else s.array.writeWide(s.offset+i,v)}`,
  swapIntegerElements: `(s,i,j){if(${inBounds}&&j>=0&&j<s.length&&s.array.wide===undefined)${swap}else s.swap(i,j)}`,
  swapElements: `(s,i,j){if(${inBounds}&&j>=0&&j<s.length)${swap}else s.swap(i,j)}`,
  swapAggregateElements: `(s,i,j){if(${inBounds}&&j>=0&&j<s.length){const e=s.elem,a=s.array[s.offset+i],b=s.array[s.offset+j],v=e.copy(a);e.assign(a,b);e.assign(b,v)}else s.swap(i,j)}`,
  setAggregateElement: `(s,i,v){if(${inBounds})s.elem.assign(s.array[s.offset+i],v);else s.set(i,v)}`,
  appendElement: appending("a[i]=v"),
  appendBoolElement: appending("a[i]=v?1:0"),
  appendIntegerElement: appending(`if(typeof v==="number"&&(v|0)===v&&v!==${elsewhere})a[i]=v;else a.writeWide(i,v)`),
  appendAggregateElement: appending("if(a[i]===undefined)a[i]=v;else e.assign(a[i],v)"),
  appendAnyElement: appending("if(a[i]===undefined)a[i]=v;else{s.length=n+1;s.set(n,v)}"),
  // A header without capacity may be nil's, or the result of slicing it.
  reslice: `(s,i,j=s.length){if(s.owned===true&&typeof i==="number"&&typeof j==="number"&&i>=0&&i<=j&&j<=s.length&&s.capacity>0){s.offset+=i;s.length=j-i;s.capacity-=i;return s}s=s.slice(i,j);${own}}`,
  disown: "(s){s.owned=false;return s}",
};
