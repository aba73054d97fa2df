// Package dialtrace carries the hooks of net/http/httptrace to package net, which cannot import it.
package dialtrace

import "context"

// Hooks are told of the steps of dialling. None of them is nil.
type Hooks struct {
	LookupStart func(host string)
	// Each address is a net.IPAddr.
	LookupDone   func(addresses []any, err error)
	ConnectStart func(network, address string)
	ConnectDone  func(network, address string, err error)
}

type key struct{}

// With returns a context that carries the hooks.
func With(ctx context.Context, hooks *Hooks) context.Context {
	return context.WithValue(ctx, key{}, hooks)
}

// Of returns the hooks of a context, or nil.
func Of(ctx context.Context) *Hooks {
	hooks, _ := ctx.Value(key{}).(*Hooks)
	return hooks
}
