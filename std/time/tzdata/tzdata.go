// Package tzdata makes time zones available on a machine that has no zone files.
// Package time already falls back on the JavaScript engine's zones there, so importing this adds nothing to a program.
package tzdata
