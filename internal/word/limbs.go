package word

import (
	"runtime"
	"unsafe"
)

// Viewable reports whether a pair of limbs is a Word as it lies: the target is little-endian and loads from any address.
const Viewable = runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64" || runtime.GOARCH == "386" ||
	runtime.GOARCH == "wasm" || runtime.GOARCH == "ppc64le"

// View returns the whole limb pairs of x as words, without a copy. It needs Viewable.
func View[L uint32 | Limb](x []L) []Word {
	if len(x) < 2 {
		return nil
	}
	return unsafe.Slice((*Word)(unsafe.Pointer(&x[0])), uint(len(x))/2)
}

// A Limb is half a Word, for the kernels that take odd lengths too.
type Limb uint32

// AsLimbs returns x's memory as limbs. For words, it needs Viewable.
func AsLimbs[D Word | uint32](x []D) []Limb {
	if unsafe.Sizeof(D(0)) == unsafe.Sizeof(Limb(0)) {
		return *(*[]Limb)(unsafe.Pointer(&x))
	}
	return unsafe.Slice((*Limb)(unsafe.Pointer(unsafe.SliceData(x))), 2*len(x))
}

// Pack sets z to the value of the limbs x. It needs len(z) == (len(x)+1)/2.
func Pack(z []Word, x []uint32) {
	if Viewable {
		Copy(z, View(x))
	} else {
		for i := range len(x) / 2 {
			z[i] = Word(x[2*i]) | Word(x[2*i+1])<<32
		}
	}
	if len(x)%2 == 1 {
		z[len(x)/2] = Word(x[len(x)-1])
	}
}

// PackShort is Pack with no call, for one word to a few thousand.
func PackShort(z []Word, x []uint32) {
	z[len(z)-1] = Word(x[len(x)-1])
	for i := range len(x) / 2 {
		z[i] = Word(x[2*i]) | Word(x[2*i+1])<<32
	}
}

// FromLimbs returns the value of x as trimmed words, to be read only: a view where possible, or else a copy in s.
func FromLimbs(s *Scratch, x []uint32) []Word {
	n := (len(Trim(x)) + 1) / 2
	if Viewable && 2*n <= len(x) {
		return View(x)[:n]
	}
	z := s.Take(n)
	Pack(z, x[:min(2*n, len(x))])
	return z
}

// Output returns n words for a result that [ToLimbs] will then put in dest, which is z or its replacement.
// They are dest's own memory if that is large enough and apart from the operands x and y, and otherwise come from s.
func Output(s *Scratch, z []uint32, n int, x, y []uint32) (dest []uint32, out []Word) {
	if Viewable && cap(z) == 0 {
		z = make([]uint32, 2*n)
	}
	if Viewable && cap(z) >= 2*n && !Overlap(z[:2*n], x) && !Overlap(z[:2*n], y) {
		return z, View(z[:2*n])
	}
	return z, s.Take(n)
}

// ToLimbs returns the value of x as limbs with no leading zero, and zero as [0]. It uses z's memory if that is large
// enough. x is either apart from z or a view of its start.
func ToLimbs(z []uint32, x []Word) []uint32 {
	room := 2 * len(x)
	x = Trim(x)
	if len(x) == 0 {
		return append(z[:0], 0)
	}
	top, n := x[len(x)-1], 2*len(x)
	if top>>32 == 0 {
		n--
	}
	if cap(z) < n {
		z = make([]uint32, n, min(room, n+4)) // the spare limbs let a like result be computed in place next time
	}
	z = z[:n]
	switch {
	case !Viewable:
		for i := range z {
			z[i] = uint32(x[i/2] >> (i % 2 * 32))
		}
	case unsafe.Pointer(&z[0]) != unsafe.Pointer(&x[0]):
		Copy(View(z), x)
		if n%2 == 1 {
			z[n-1] = uint32(top)
		}
	}
	return z
}
