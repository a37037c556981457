package word

import (
	"slices"
	"testing"
	"unsafe"
)

func TestScratchHandsOutAlignedDisjointMemory(t *testing.T) {
	var s Scratch
	defer s.Free()
	var taken [][]Word
	for i, n := range []int{1, 7, 9, 1 << smallestLog, 3, 5 << smallestLog, 1000} {
		mark := s.Mark()
		Clear(s.Take(2 * n)) // released memory is handed out again, and never what is still taken
		s.Release(mark)

		z := s.Take(n)
		if len(z) != n || cap(z) != n || uintptr(unsafe.Pointer(&z[0]))%64 != 0 {
			t.Fatalf("Take(%d) gave length %d and capacity %d at %p", n, len(z), cap(z), z)
		}
		Copy(z, slices.Repeat([]Word{Word(i + 1)}, n))
		taken = append(taken, z)
	}
	for i, z := range taken {
		if slices.Min(z) != Word(i+1) || slices.Max(z) != Word(i+1) {
			t.Errorf("slice %d was overwritten", i)
		}
	}
}

func TestClassForIsTheSmallestThatFits(t *testing.T) {
	for class := range 15 * classesPerOctave {
		if n := classWords(class); classFor(n) != class || classFor(n+1) != class+1 {
			t.Errorf("class %d has %d words, which get class %d, and one more class %d", class, n, classFor(n), classFor(n+1))
		}
	}
}

func TestOverlapAndAhead(t *testing.T) {
	x := make([]uint32, 8)
	for _, c := range []struct {
		z              []uint32
		overlap, ahead bool
	}{
		{x[:2], false, false}, {x[:3], true, false}, {x[2:4], true, false}, {x[3:], true, true}, {x[4:], true, true},
		{x[5:], false, false}, {nil, false, false},
	} {
		if Overlap(c.z, x[2:5]) != c.overlap || Ahead(c.z, x[2:5]) != c.ahead {
			t.Errorf("from limb %d: Overlap %v and Ahead %v", 8-cap(c.z), Overlap(c.z, x[2:5]), Ahead(c.z, x[2:5]))
		}
	}
}
