package flate

import (
	"math/bits"
	"slices"
)

// packer writes blocks as bits, the lowest first.
type packer struct {
	bytes  []byte
	window int32
	held   int32
}

func (p *packer) put(value, count int32) {
	p.window |= value << p.held
	for p.held += count; p.held >= 8; p.held -= 8 {
		p.bytes = append(p.bytes, byte(p.window))
		p.window >>= 8
	}
}

func (p *packer) stored(data []byte, final bool) {
	if final {
		p.put(1, 3)
	} else {
		p.put(0, 3)
	}
	p.put(0, -p.held&7)
	p.put(int32(len(data)), 16)
	p.put(int32(len(data))^0xffff, 16)
	p.bytes = append(p.bytes, data...)
}

// An item is a symbol and the extra bits after it. Distances are numbered after the other symbols.
type item = int32

const distanceBase = 288

func itemOf(symbol, extra, extraBits int32) item { return extra<<13 | extraBits<<9 | symbol }

func bucketItem(first, value, fineness int32) item {
	bucket := bucketOf(value, fineness)
	start, extraBits := bucketStart(bucket, fineness)
	return itemOf(first+bucket, value-start, extraBits)
}

func itemsOf(tokens []int32) (items []item) {
	for _, token := range tokens {
		switch {
		case token < endOfBlock:
			items = append(items, token)
			continue
		case lengthOf(token) == maxMatch:
			items = append(items, numLiterals-1)
		default:
			items = append(items, bucketItem(endOfBlock+1, lengthOf(token)-3, lengthFineness))
		}
		items = append(items, bucketItem(distanceBase, token>>lengthBits-1, distanceFineness))
	}
	return append(items, endOfBlock)
}

func tally(items []item, symbols int) []int32 {
	counts := make([]int32, symbols)
	for _, it := range items {
		counts[it&511]++
	}
	return counts
}

func cost(items []item, sizes []int32) (total int) {
	for _, it := range items {
		total += int(sizes[it&511] + it>>9&15)
	}
	return total
}

func (p *packer) putItems(items []item, sizes, codes []int32) {
	for _, it := range items {
		p.put(codes[it&511], sizes[it&511])
		p.put(it>>13, it>>9&15)
	}
}

// smallest writes data as whichever kind of block takes the fewest bits.
func (p *packer) smallest(tokens []int32, data []byte) {
	items := itemsOf(tokens)
	counts := tally(items, distanceBase+numDistances)
	literals, distances := codeSizes(counts[:distanceBase], maxCodeBits), codeSizes(counts[distanceBase:], maxCodeBits)
	// Some readers insist on a code for distances, even an unused one.
	if slices.Max(distances) == 0 {
		distances[0] = 1
	}
	header := describeCodes(literals, distances)
	dynamicCost := 8*len(header.bytes) + int(header.held) + cost(items, slices.Concat(literals, distances))
	fixedCost := cost(items, slices.Concat(fixedSizes()))
	switch {
	case 8*(len(data)+5) < min(dynamicCost, fixedCost):
		p.stored(data, false)
		return
	case fixedCost <= dynamicCost:
		p.put(fixedBlock<<1, 3)
		literals, distances = fixedSizes()
	default:
		p.put(dynamicBlock<<1, 3)
		for _, b := range header.bytes {
			p.put(int32(b), 8)
		}
		p.put(header.window, header.held)
	}
	p.putItems(items, slices.Concat(literals, distances), slices.Concat(codesOf(literals), codesOf(distances)))
}

func withoutTrailingZeros(sizes []int32, least int) []int32 {
	for len(sizes) > least && sizes[len(sizes)-1] == 0 {
		sizes = sizes[:len(sizes)-1]
	}
	return sizes
}

// describeCodes returns the header of a dynamic block.
func describeCodes(literals, distances []int32) *packer {
	literals, distances = withoutTrailingZeros(literals, 257), withoutTrailingZeros(distances, 1)
	items := runsOf(slices.Concat(literals, distances))
	sizes := codeSizes(tally(items, len(lengthOrder)), 7)
	var ordered []int32
	for _, symbol := range lengthOrder {
		ordered = append(ordered, sizes[symbol])
	}
	ordered = withoutTrailingZeros(ordered, 4)
	p := new(packer)
	p.put(int32(len(literals)-257), 5)
	p.put(int32(len(distances)-1), 5)
	p.put(int32(len(ordered)-4), 4)
	for _, size := range ordered {
		p.put(size, 3)
	}
	p.putItems(items, sizes, codesOf(sizes))
	return p
}

func runsOf(sizes []int32) (items []item) {
	for i := 0; i < len(sizes); {
		size, run := sizes[i], int32(1)
		for i+int(run) < len(sizes) && sizes[i+int(run)] == size && run < 138 {
			run++
		}
		switch {
		case size == 0 && run >= 11:
			items = append(items, itemOf(18, run-11, 7))
		case size == 0 && run >= 3:
			items = append(items, itemOf(17, run-3, 3))
		case i > 0 && sizes[i-1] == size && run >= 3:
			run = min(run, 6)
			items = append(items, itemOf(16, run-3, 2))
		default:
			items, run = append(items, size), 1
		}
		i += int(run)
	}
	return items
}

// codeSizes builds a Huffman code, and flattens the counts for as long as that is too deep.
func codeSizes(counts []int32, limit int32) []int32 {
	type tree struct {
		weight  int32
		symbols []int
	}
	for flattening := 0; ; flattening++ {
		var forest []*tree
		for symbol, count := range counts {
			if count > 0 {
				forest = append(forest, &tree{count>>flattening + 1, []int{symbol}})
			}
		}
		sizes := make([]int32, len(counts))
		if len(forest) == 1 {
			sizes[forest[0].symbols[0]] = 1
		}
		slices.SortStableFunc(forest, func(a, b *tree) int { return int(a.weight - b.weight) })
		for len(forest) > 1 {
			joined := &tree{forest[0].weight + forest[1].weight, append(forest[0].symbols, forest[1].symbols...)}
			for _, symbol := range joined.symbols {
				sizes[symbol]++
			}
			place := 2
			for place < len(forest) && forest[place].weight <= joined.weight {
				place++
			}
			forest = slices.Insert(forest, place, joined)[2:]
		}
		if slices.Max(sizes) <= limit {
			return sizes
		}
	}
}

// codesOf assigns the canonical codes, reversed since they are sent from their highest bit.
func codesOf(sizes []int32) []int32 {
	codes, next := make([]int32, len(sizes)), uint32(0)
	for size := int32(1); size <= maxCodeBits; size++ {
		next <<= 1
		for symbol, own := range sizes {
			if own == size {
				codes[symbol] = int32(bits.Reverse32(next) >> (32 - size))
				next++
			}
		}
	}
	return codes
}
