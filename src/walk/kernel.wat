;; Writes a run of rows: each is the template, with a row of a table in place of its suffix.
;; The template lies at address 196608. Loads and stores may reach 64 bytes past what they are for;
;; later rows overwrite the excess, and kernel.ts leaves room after the last.
(module
  (import "host" "memory" (memory 1))

  (global $rowBytes (mut i32) (i32.const 0))
  ;; Bytes from one row of a table to the next.
  (global $stride (mut i32) (i32.const 0))
  ;; Where in a row its last vector starts. That vector holds the whole suffix.
  (global $lastAt (mut i32) (i32.const 0))
  ;; The lane of the last vector in which the suffix starts.
  (global $firstLane (mut i32) (i32.const 0))
  ;; All ones in the suffix's lanes.
  (global $suffixLanes (mut v128) (v128.const i64x2 0 0))

  (func (export "layOut")
    (param $rowBytes i32) (param $suffixAt i32) (param $suffixBytes i32) (param $stride i32)
    (global.set $rowBytes (local.get $rowBytes))
    (global.set $stride (local.get $stride))
    (global.set $lastAt
      (select
        (i32.sub (local.get $rowBytes) (i32.const 16))
        (i32.const 0)
        (i32.gt_u (local.get $rowBytes) (i32.const 16))))
    (global.set $firstLane (i32.sub (local.get $suffixAt) (global.get $lastAt)))
    ;; Lanes before the suffix wrap around, and so fail the unsigned comparison too.
    (global.set $suffixLanes
      (i8x16.lt_u
        (i8x16.sub
          (v128.const i8x16 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
          (i8x16.splat (global.get $firstLane)))
        (i8x16.splat (local.get $suffixBytes)))))

  ;; Writes $rows rows, at least one, to $out, from the table rows that start at $entry.
  (func (export "stamp") (param $out i32) (param $entry i32) (param $rows i32)
    (local $rowBytes i32) (local $stride i32) (local $lastAt i32) (local $end i32) (local $at i32)
    (local $twoRows i32) (local $twoStrides i32)
    (local $lanes v128) (local $last v128) (local $head v128)
    (local.set $rowBytes (global.get $rowBytes))
    (local.set $stride (global.get $stride))
    (local.set $lastAt (global.get $lastAt))
    (local.set $lanes (global.get $suffixLanes))
    (local.set $end (i32.add (local.get $out) (i32.mul (local.get $rows) (local.get $rowBytes))))
    (local.set $last (v128.andnot (v128.load offset=196608 (local.get $lastAt)) (local.get $lanes)))
    ;; Loading from before an entry shifts it into the suffix's lanes for free.
    (local.set $entry (i32.sub (local.get $entry) (global.get $firstLane)))

    ;; Rows of up to 16 bytes take one store each. Two pairs to a turn keep the address arithmetic off
    ;; the critical path, which is a third faster than single rows; it may write three rows too many.
    (if (i32.eqz (local.get $lastAt))
      (then
        (local.set $twoRows (i32.shl (local.get $rowBytes) (i32.const 1)))
        (local.set $twoStrides (i32.shl (local.get $stride) (i32.const 1)))
        (loop $fourRows
          (v128.store (local.get $out)
            (v128.or (local.get $last)
              (v128.and (local.get $lanes) (v128.load (local.get $entry)))))
          (v128.store (i32.add (local.get $out) (local.get $rowBytes))
            (v128.or (local.get $last)
              (v128.and (local.get $lanes) (v128.load (i32.add (local.get $entry) (local.get $stride))))))
          (local.set $entry (i32.add (local.get $entry) (local.get $twoStrides)))
          (local.set $out (i32.add (local.get $out) (local.get $twoRows)))
          (v128.store (local.get $out)
            (v128.or (local.get $last)
              (v128.and (local.get $lanes) (v128.load (local.get $entry)))))
          (v128.store (i32.add (local.get $out) (local.get $rowBytes))
            (v128.or (local.get $last)
              (v128.and (local.get $lanes) (v128.load (i32.add (local.get $entry) (local.get $stride))))))
          (local.set $entry (i32.add (local.get $entry) (local.get $twoStrides)))
          (local.set $out (i32.add (local.get $out) (local.get $twoRows)))
          (br_if $fourRows (i32.lt_u (local.get $out) (local.get $end))))
        (return)))

    ;; Rows of up to 32 bytes take two stores each, and go two to a turn.
    (local.set $head (v128.load (i32.const 196608)))
    (if (i32.le_u (local.get $lastAt) (i32.const 16))
      (then
        (loop $twoRows
          (v128.store (local.get $out) (local.get $head))
          (v128.store (i32.add (local.get $out) (local.get $lastAt))
            (v128.or (local.get $last) (v128.and (local.get $lanes) (v128.load (local.get $entry)))))
          (local.set $out (i32.add (local.get $out) (local.get $rowBytes)))
          (v128.store (local.get $out) (local.get $head))
          (v128.store (i32.add (local.get $out) (local.get $lastAt))
            (v128.or (local.get $last)
              (v128.and (local.get $lanes) (v128.load (i32.add (local.get $entry) (local.get $stride))))))
          (local.set $entry (i32.add (local.get $entry) (i32.shl (local.get $stride) (i32.const 1))))
          (local.set $out (i32.add (local.get $out) (local.get $rowBytes)))
          (br_if $twoRows (i32.lt_u (local.get $out) (local.get $end))))
        (return)))

    ;; Wider rows: the first vector from a register, the middle ones from the template, then the last.
    (loop $row
      (v128.store (local.get $out) (local.get $head))
      (local.set $at (i32.const 16))
      (loop $middle
        (v128.store (i32.add (local.get $out) (local.get $at)) (v128.load offset=196608 (local.get $at)))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br_if $middle (i32.lt_u (local.get $at) (local.get $lastAt))))
      (v128.store (i32.add (local.get $out) (local.get $lastAt))
        (v128.or (local.get $last) (v128.and (local.get $lanes) (v128.load (local.get $entry)))))
      (local.set $entry (i32.add (local.get $entry) (local.get $stride)))
      (local.set $out (i32.add (local.get $out) (local.get $rowBytes)))
      (br_if $row (i32.lt_u (local.get $out) (local.get $end))))))
