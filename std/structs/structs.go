// Package structs has markers that say something about the struct that holds them.
package structs

// HostLayout asks for the host's memory layout, which no program under goferry can observe.
type HostLayout struct{ _ hostLayout }

type hostLayout struct{}
