// Package abi has what Go's own debug/gosym asks of the runtime's internal package of this name.
package abi

// A PCLnTabMagic starts the line table of an executable, and tells which release laid it out.
type PCLnTabMagic uint32

const (
	Go12PCLnTabMagic  PCLnTabMagic = 0xfffffffb
	Go116PCLnTabMagic PCLnTabMagic = 0xfffffffa
	Go118PCLnTabMagic PCLnTabMagic = 0xfffffff0
	Go120PCLnTabMagic PCLnTabMagic = 0xfffffff1
)
