package ntt

import (
	"slices"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestLongVariablesAreNeverOnTheStack(t *testing.T) {
	allocations := testing.AllocsPerRun(1, func() {
		var long [stackWords + 1]word.Word
		word.Clear(hidden(long[:]))
	})
	if allocations == 0 {
		t.Fatalf("the compiler keeps more than %d words on the stack, where other goroutines would read them", stackWords)
	}
}

func TestInputsThatMayBeOnAStackAreCopied(t *testing.T) {
	var s word.Scratch
	defer s.Free()
	r := testkit.NewRand(1)
	operands := []words{r.Words(1), r.Words(stackWords), r.Words(stackWords + 1)}
	j := job{inputCount: len(operands)}
	for i, x := range operands {
		j.inputs[i].x = x
	}
	j.leaveStack(&s)
	for i, x := range operands {
		if got := j.inputs[i].x; !slices.Equal(got, x) || word.Same(got, x) != (len(x) > stackWords) {
			t.Errorf("an input of %d words is changed, or is shared or copied when it should not be", len(x))
		}
	}
}
