// The built-in println gives the shortest text of a float32: at ties, at powers of two, and where rounding twice errs.
// stderr: 2.0971522e+06 2.0971528e+06 0.00024414063 1.5474251e+26 -1.2621775e-29 7.038531e-26 7.0385313e-26
package main

func main() {
	var tie, power, twice float32 = 2097152.25, 0x1p87, 0x1.5c87fap-84
	println(tie, tie+0.5, power/0x1p99, power, -power/0x1p100/0x1p83, twice, twice+0x1p-107)
}
