package ntt

import (
	"unsafe"

	"github.com/numtower/numtower/internal/word"
)

// The compiler sees that a job may go to other goroutines, and so would put every operand of every product on the heap,
// down to the big.NewInt(10) in a caller's loop. So a job hides its inputs from it, and keeps the rule itself: before it
// leaves its goroutine, it copies any input that could be on a stack.

// stackWords is twice the longest variable that the compiler puts on a stack. A test holds it to that.
const stackWords = 1 << 15

// hidden returns x by a way that escape analysis doesn't follow. No call lies on it, so the stack can't move meanwhile.
func hidden(x []word.Word) []word.Word {
	address := uintptr(unsafe.Pointer(unsafe.SliceData(x)))
	return unsafe.Slice(*(**word.Word)(unsafe.Pointer(&address)), len(x))
}

// leaveStack makes the inputs safe for other goroutines to read, in memory that stays taken from s.
func (j *job) leaveStack(s *word.Scratch) {
	for i := range j.inputCount {
		if in := &j.inputs[i]; len(in.x) <= stackWords {
			in.x = s.Clone(in.x)
		}
	}
}
