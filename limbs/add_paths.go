package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// addUneven is Add for lengths that differ, or a destination with no room to spare.
func addUneven(z, x, y []uint32) []uint32 {
	if len(x) < len(y) {
		x, y = y, x
	}
	var carry word.Word
	switch {
	case len(x) <= 2:
		var sum word.Word
		if sum, carry = word.Add(wordAt(x, 0), wordAt(y, 0), 0); carry == 0 {
			return setWord(z, sum)
		}
		z = append(z[:0], uint32(sum), uint32(sum>>limbBits))
	case cap(z) < len(x) || !oneCall(z, x, y):
		return addAnywhere(z, x, y)
	default:
		z = z[:len(x)]
		carry = asm.AddLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	}
	if carry != 0 {
		return append(z, 1)
	}
	return trimmed(z)
}

// oneCall reports whether a kernel may pass once up x and the shorter y, into a z that has the room.
func oneCall(z, x, y []uint32) bool {
	return len(x) <= word.Block && !word.Ahead(z, x) && !word.Ahead(z, y)
}

// addAnywhere is Add for any lengths and any destination.
func addAnywhere(z, x, y []uint32) []uint32 {
	if x, y = word.Trim(x), word.Trim(y); len(x) < len(y) {
		x, y = y, x
	}
	sum := elementwise(z, x, y, spareLimbs)
	if inBlocks(sum, x, y, false) != 0 {
		sum = append(sum, 1)
	}
	return withinLimit("limbs.Add", settle(z, sum))
}

// subAnywhere is the like for trimmed x ≥ y.
func subAnywhere(z, x, y []uint32) []uint32 {
	diff := elementwise(z, x, y, 0)
	inBlocks(diff, x, y, true)
	return settle(z, word.Trim(diff))
}

// inBlocks sets z = x ± y, by kernel calls short enough for the runtime to wait on, and returns the carry or borrow.
func inBlocks(z, x, y []uint32, subtract bool) (carry word.Word) {
	step := func(z, x, y []word.Limb) word.Word {
		if subtract {
			return asm.SubLimbs(z, x, y)
		}
		return asm.AddLimbs(z, x, y)
	}
	for at := 0; at < len(x); at += word.Block {
		block := func(x []uint32) []word.Limb { return word.AsLimbs(x[min(at, len(x)):min(at+word.Block, len(x))]) }
		out := step(block(z), block(x), block(y))
		if at > 0 {
			out |= step(block(z), block(z), []word.Limb{word.Limb(carry)})
			word.Safepoint()
		}
		carry = out
	}
	return carry
}

// elementwise returns len(x) limbs that can be written from the bottom up while x and y are read: z's if possible, and
// otherwise new ones with some to spare.
func elementwise(z, x, y []uint32, spare int) []uint32 {
	if cap(z) < len(x) || word.Ahead(z, x) || word.Ahead(z, y) {
		return make([]uint32, len(x), len(x)+spare)
	}
	return z[:len(x)]
}

// settle returns a trimmed value as a result, in z if it fits there.
func settle(z, value []uint32) []uint32 {
	switch n := len(value); {
	case n == 0:
		return append(z[:0], 0)
	case n > cap(z):
		return value
	case !word.Same(z[:n], value):
		word.Copy(z[:n], value)
	}
	return z[:len(value)]
}
