package equal

import (
	"fmt"
	"math/big"
	"runtime/debug"
	"testing"
	"time"

	"github.com/numtower/numtower/tower/exact"
)

func TestListsPrintAsInLisp(t *testing.T) {
	shared, knot := List(1), []any{nil}
	knot[0] = knot
	for want, list := range map[string]any{
		`NIL`:                                (*Cons)(nil),
		`(1 . 2)`:                            &Cons{1, 2},
		`(1 (2 NIL) #() #(3 (4)) . #(5))`:    &Cons{1, &Cons{List(2, nil), &Cons{[]any{}, &Cons{[]any{3, List(4)}, []any{5}}}}},
		`(1.0 1/3 #C(1.0 0.0) 1.50)`:         List(1.0, big.NewRat(1, 3), 1+0i, exact.MustParseDecimal("1.50")),
		`(#\a #\Space #\Newline #\U+0001)`:   List(Char('a'), Char(' '), Char('\n'), Char(1)),
		`("a\"b" "\\")`:                      List(`a"b`, NewString(`\`)),
		`(car #:g |a b| || |12| |.| 1+)`:     List(Intern("car"), NewSymbol("g"), Intern("a b"), Intern(""), Intern("12"), Intern("."), Intern("1+")),
		`(true #<time.Duration 1s> #<*int>)`: List(true, time.Second, new(int)),
		`#1=(1 1 . #1#)`:                     ring(2, alongCdr),
		`#1=((#1#))`:                         ring(2, alongCar),
		`(#1=(1) #1# . #1#)`:                 &Cons{shared, &Cons{shared, shared}},
		`(#1=#(#1#))`:                        List(knot),
	} {
		if got := fmt.Sprint(list); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDeepAndSharedListsPrintInLinearSpace(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 10_000
	for _, link := range []func(*Cons, any){alongCdr, alongCar, alongBoth} {
		if size := len(chain(n, nil, link).String()); size < 2*n || size > 20*n {
			t.Errorf("%d conses take %d bytes", n, size)
		}
	}
}
