package bigint_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/numtower/numtower/limbs/bigint"
)

func TestFormatterPrintsAsMathBig(t *testing.T) {
	for _, x := range []*big.Int{nil, new(big.Int), big.NewInt(-250), new(big.Int).Lsh(big.NewInt(0xabc), 70)} {
		for _, flags := range []string{"", "+", "-", "#", " ", "0", "+ ", "-0", "#0+", "# -"} {
			for _, size := range []string{"", "2", "40", ".", ".30", "40.0", "40.30"} {
				for _, verb := range "dsvboOxXfq" {
					format := "%" + flags + size + string(verb)
					if got, want := fmt.Sprintf(format, bigint.Formatter(x)), fmt.Sprintf(format, x); got != want {
						t.Errorf("%s gave %q, want %q", format, got, want)
					}
				}
			}
		}
	}
}

func ExampleFormatter() {
	fmt.Printf("%#12x\n", bigint.Formatter(big.NewInt(-48879)))
	// Output:      -0xbeef
}
