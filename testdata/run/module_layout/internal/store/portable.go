//go:build purego

package store

const Kind = "portable"
