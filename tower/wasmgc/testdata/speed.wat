  ;; These follow the runtime's text in one module, as a compiler's own functions would. The benchmark repeats the last
  ;; function for each operation.
  (global $sink (mut anyref) (ref.null any))
  (func (export "text") (param i32) (result anyref) (array.new_default $string (local.get 0)))
  (func (export "setByte") (param (ref $string) i32 i32) (array.set $string (local.get 0) (local.get 1) (local.get 2)))

  ;; for i from 0 below n: h = (31·h + i) rem 1000003
  (func (export "hash") (param $n anyref) (result anyref) (local $i anyref) (local $h anyref)
    (local.set $i (local.tee $h (ref.i31 (i32.const 0))))
    (loop $again
      (local.set $h (call $remainder
        (call $add (call $mul (local.get $h) (ref.i31 (i32.const 31))) (local.get $i))
        (ref.i31 (i32.const 1000003))))
      (local.set $i (call $add (local.get $i) (ref.i31 (i32.const 1))))
      (br_if $again (i32.lt_s (call $compare (local.get $i) (local.get $n)) (i32.const 0))))
    (local.get $h))

  (func (export "repeat_OPERATION") (param $n i32) (param $x anyref) (param $y anyref) (result anyref)
    (loop $again
      (global.set $sink (call $OPERATION OPERANDS))
      (br_if $again (local.tee $n (i32.sub (local.get $n) (i32.const 1)))))
    (global.get $sink))
