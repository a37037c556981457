package ntt

import (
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

func TestSharedJobsCopyTheInputsThatMayBeOnAStack(t *testing.T) {
	defer SetThreads(SetThreads(2))
	var s word.Scratch
	defer s.Free()
	r := testkit.NewRand(1)
	operands := []words{r.Words(stackWords), r.Words(stackWords + 1)}
	j := job{Plan: ProductPlan(stackWords+1, stackWords, 1)}
	for _, x := range operands {
		j.addInput(&s, x)
	}
	j.run(&s)
	for i, x := range operands {
		if shared := word.Same(j.inputs[i].x, x); shared != (len(x) > stackWords) {
			t.Errorf("an input of %d words is read where it lies: %v", len(x), shared)
		}
	}
}
