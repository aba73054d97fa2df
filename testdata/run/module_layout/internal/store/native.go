//go:build !purego

package store

const Kind = "native"
