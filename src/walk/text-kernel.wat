;; Turns rows of labels into text. text-kernel.ts lays the memory out, and explains the levels and the pieces.
;; Copies go 64 or 16 bytes at a time, past what they are for; what is written next overwrites the excess.
(module
  (import "host" "memory" (memory 1))

  ;; A line is its parent's line with one piece spliced in, and only the levels from the first changed label are
  ;; redone. The $n bytes before $row hold the row before it. Returns the end of the text.
  (func (export "lines")
    (param $row i32) (param $rows i32) (param $out i32) (param $n i32)
    (param $levels i32) (param $levelBytes i32) (param $lineAt i32) (param $pieces i32) (result i32)
    (local $item i32) (local $changed i32) (local $level i32) (local $label i32) (local $isNew i32) (local $cut i32)
    (local $piece i32) (local $added i32) (local $length i32) (local $line i32) (local $next i32) (local $last i32)
    (local $at i32) (local $from i32) (local $to i32) (local $shortAt i32) (local $lanes v128)
    (local $line0 v128) (local $line1 v128) (local $line2 v128) (local $line3 v128)
    (local.set $last (i32.sub (local.get $n) (i32.const 1)))
    ;; The last item, if the labels before it and each of its pieces fit one vector; else no item.
    (local.set $piece (i32.add (local.get $pieces) (i32.shl (local.get $last) (i32.const 4))))
    (local.set $shortAt
      (select (local.get $last) (i32.const -1)
        (i32.and
          (i32.le_u (local.get $last) (i32.const 16))
          (i32.and
            (i32.le_u (i32.load offset=4 (local.get $piece)) (i32.const 16))
            (i32.le_u (i32.load offset=12 (local.get $piece)) (i32.const 16))))))
    (loop $eachRow
      (local.set $item (i32.const 0))
      (loop $compare
        (local.set $from (i32.add (local.get $row) (local.get $item)))
        (local.set $changed
          (i8x16.bitmask (i8x16.ne (v128.load (local.get $from)) (v128.load (i32.sub (local.get $from) (local.get $n))))))
        (local.set $item (i32.add (local.get $item) (i32.const 16)))
        (br_if $compare (i32.and (i32.eqz (local.get $changed)) (i32.lt_u (local.get $item) (local.get $n)))))
      (local.set $item (i32.add (i32.sub (local.get $item) (i32.const 16)) (i32.ctz (local.get $changed))))
      (local.set $item (select (local.get $item) (local.get $last) (i32.lt_u (local.get $item) (local.get $last))))
      (local.set $level (i32.add (local.get $levels) (i32.mul (local.get $item) (local.get $levelBytes))))

      (loop $eachItem
        (local.set $length (i32.load (local.get $level)))
        (local.set $line (i32.add (local.get $level) (local.get $lineAt)))

        ;; Most rows differ from the one before in the last label alone. If their parent is short, no copy needs a loop.
        (if (i32.and (i32.eq (local.get $item) (local.get $shortAt)) (i32.le_u (local.get $length) (i32.const 64)))
          (then
            (local.set $piece (i32.add (local.get $pieces) (i32.shl (local.get $last) (i32.const 4))))
            (local.set $lanes (v128.load (local.get $row)))
            (local.set $line0 (v128.load (local.get $line)))
            (local.set $line1 (v128.load offset=16 (local.get $line)))
            (local.set $line2 (v128.load offset=32 (local.get $line)))
            (local.set $line3 (v128.load offset=48 (local.get $line)))
            (loop $eachSibling
              (local.set $row (i32.add (local.get $row) (local.get $n)))
              (local.set $label (i32.load8_u (i32.sub (local.get $row) (i32.const 1))))
              (local.set $cut (i32.load16_u offset=16 (i32.add (local.get $level) (i32.shl (local.get $label) (i32.const 1)))))
              (local.set $from
                (i32.add (local.get $piece) (i32.shl (i32.eq (local.get $label) (i32.load offset=4 (local.get $level))) (i32.const 3))))
              (v128.store (local.get $out) (local.get $line0))
              (v128.store offset=16 (local.get $out) (local.get $line1))
              (v128.store offset=32 (local.get $out) (local.get $line2))
              (v128.store offset=48 (local.get $out) (local.get $line3))
              (v128.store (i32.add (local.get $out) (local.get $cut)) (v128.load (i32.load (local.get $from))))
              (local.set $out (i32.add (local.get $out) (i32.load offset=4 (local.get $from))))
              (local.set $to (i32.add (local.get $out) (local.get $cut)))
              (local.set $from (i32.add (local.get $line) (local.get $cut)))
              (v128.store (local.get $to) (v128.load (local.get $from)))
              (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $from)))
              (v128.store offset=32 (local.get $to) (v128.load offset=32 (local.get $from)))
              (v128.store offset=48 (local.get $to) (v128.load offset=48 (local.get $from)))
              (local.set $out (i32.add (local.get $out) (local.get $length)))
              (if (i32.eqz (local.tee $rows (i32.sub (local.get $rows) (i32.const 1)))) (then (return (local.get $out))))
              (br_if $eachSibling
                (i32.ge_u (i32.ctz (i8x16.bitmask (i8x16.ne (v128.load (local.get $row)) (local.get $lanes)))) (local.get $last))))
            (br $eachRow)))

        (local.set $label (i32.load8_u (i32.add (local.get $row) (local.get $item))))
        (local.set $isNew (i32.eq (local.get $label) (i32.load offset=4 (local.get $level))))
        (local.set $cut (i32.load16_u offset=16 (i32.add (local.get $level) (i32.shl (local.get $label) (i32.const 1)))))
        (local.set $piece
          (i32.add (local.get $pieces) (i32.add (i32.shl (local.get $item) (i32.const 4)) (i32.shl (local.get $isNew) (i32.const 3)))))
        (local.set $added (i32.load offset=4 (local.get $piece)))
        (local.set $piece (i32.load (local.get $piece)))
        (local.set $next
          (select (local.get $out) (i32.add (local.get $line) (local.get $levelBytes)) (i32.eq (local.get $item) (local.get $last))))

        (local.set $at (i32.const 0))
        (loop $head
          (local.set $to (i32.add (local.get $next) (local.get $at)))
          (local.set $from (i32.add (local.get $line) (local.get $at)))
          (v128.store (local.get $to) (v128.load (local.get $from)))
          (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $from)))
          (v128.store offset=32 (local.get $to) (v128.load offset=32 (local.get $from)))
          (v128.store offset=48 (local.get $to) (v128.load offset=48 (local.get $from)))
          (local.set $at (i32.add (local.get $at) (i32.const 64)))
          (br_if $head (i32.lt_u (local.get $at) (local.get $cut))))
        (local.set $next (i32.add (local.get $next) (local.get $cut)))
        (local.set $at (i32.const 0))
        (loop $middle
          (v128.store (i32.add (local.get $next) (local.get $at)) (v128.load (i32.add (local.get $piece) (local.get $at))))
          (local.set $at (i32.add (local.get $at) (i32.const 16)))
          (br_if $middle (i32.lt_u (local.get $at) (local.get $added))))
        (local.set $next (i32.add (local.get $next) (local.get $added)))
        (local.set $line (i32.add (local.get $line) (local.get $cut)))
        (local.set $at (i32.const 0))
        (loop $tail
          (local.set $to (i32.add (local.get $next) (local.get $at)))
          (local.set $from (i32.add (local.get $line) (local.get $at)))
          (v128.store (local.get $to) (v128.load (local.get $from)))
          (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $from)))
          (v128.store offset=32 (local.get $to) (v128.load offset=32 (local.get $from)))
          (v128.store offset=48 (local.get $to) (v128.load offset=48 (local.get $from)))
          (local.set $at (i32.add (local.get $at) (i32.const 64)))
          (br_if $tail (i32.lt_u (local.get $at) (i32.sub (local.get $length) (local.get $cut)))))

        (if (i32.ne (local.get $item) (local.get $last))
          (then
            (local.set $next (i32.add (local.get $level) (local.get $levelBytes)))
            (i32.store (local.get $next) (i32.add (local.get $length) (local.get $added)))
            (i32.store offset=4 (local.get $next) (i32.add (i32.load offset=4 (local.get $level)) (local.get $isNew)))
            ;; The cuts from this block on move by the piece's length. A new block's own stays before its closer.
            (local.set $lanes (i16x8.sub (v128.const i16x8 0 1 2 3 4 5 6 7) (i16x8.splat (local.get $label))))
            (local.set $at (i32.const 16))
            (loop $cuts
              (v128.store (i32.add (local.get $next) (local.get $at))
                (i16x8.add
                  (i16x8.add
                    (v128.load (i32.add (local.get $level) (local.get $at)))
                    (v128.andnot (i16x8.splat (local.get $added)) (i16x8.shr_s (local.get $lanes) (i32.const 15))))
                  (v128.and
                    (i16x8.eq (local.get $lanes) (v128.const i64x2 0 0))
                    (i16x8.splat (i32.sub (i32.const 0) (local.get $isNew))))))
              (local.set $lanes (i16x8.add (local.get $lanes) (v128.const i16x8 8 8 8 8 8 8 8 8)))
              (local.set $at (i32.add (local.get $at) (i32.const 16)))
              (br_if $cuts (i32.lt_u (local.get $at) (local.get $lineAt))))
            (local.set $level (local.get $next))
            (local.set $item (i32.add (local.get $item) (i32.const 1)))
            (br $eachItem))))

      (local.set $out (i32.add (local.get $out) (i32.add (local.get $length) (local.get $added))))
      (local.set $row (i32.add (local.get $row) (local.get $n)))
      (br_if $eachRow (local.tee $rows (i32.sub (local.get $rows) (i32.const 1)))))
    (local.get $out))

  ;; A record for each item, block after block: the index, the label and the item's piece. The index is decimal
  ;; digits that end at $indexEnd, and the word there holds their number. $links has room for 2 × ($n + 256) bytes.
  (func (export "records")
    (param $row i32) (param $rows i32) (param $out i32) (param $n i32)
    (param $links i32) (param $indexEnd i32) (param $labelTexts i32) (param $pieces i32) (result i32)
    (local $item i32) (local $first i32) (local $firsts i32) (local $digits i32) (local $text i32)
    (local $piece i32) (local $added i32) (local $at i32) (local $index v128)
    (local.set $firsts (i32.add (local.get $links) (i32.shl (i32.add (local.get $n) (i32.const 1)) (i32.const 1))))
    (loop $eachRow
      ;; Chains the items of each block, numbered from 1.
      (local.set $item (local.get $n))
      (loop $chain
        (local.set $first
          (i32.add (local.get $firsts)
            (i32.shl (i32.load8_u (i32.sub (i32.add (local.get $row) (local.get $item)) (i32.const 1))) (i32.const 1))))
        (i32.store16 (i32.add (local.get $links) (i32.shl (local.get $item) (i32.const 1))) (i32.load16_u (local.get $first)))
        (i32.store16 (local.get $first) (local.get $item))
        (br_if $chain (local.tee $item (i32.sub (local.get $item) (i32.const 1)))))

      (local.set $digits (i32.load (local.get $indexEnd)))
      (local.set $index (v128.load (i32.sub (local.get $indexEnd) (local.get $digits))))
      (local.set $first (local.get $firsts))
      (local.set $text (local.get $labelTexts))
      (local.set $item (i32.load16_u (local.get $first)))
      (loop $eachBlock
        (loop $eachItem
          (v128.store (local.get $out) (local.get $index))
          (if (i32.gt_u (local.get $digits) (i32.const 16))
            (then (memory.copy (local.get $out) (i32.sub (local.get $indexEnd) (local.get $digits)) (local.get $digits))))
          (local.set $out (i32.add (local.get $out) (local.get $digits)))
          (i64.store (local.get $out) (i64.load (local.get $text)))
          (local.set $out (i32.add (local.get $out) (i32.load8_u offset=7 (local.get $text))))
          (local.set $piece (i32.add (local.get $pieces) (i32.shl (i32.sub (local.get $item) (i32.const 1)) (i32.const 4))))
          (local.set $added (i32.load offset=4 (local.get $piece)))
          (local.set $piece (i32.load (local.get $piece)))
          (local.set $at (i32.const 0))
          (loop $name
            (v128.store (i32.add (local.get $out) (local.get $at)) (v128.load (i32.add (local.get $piece) (local.get $at))))
            (local.set $at (i32.add (local.get $at) (i32.const 16)))
            (br_if $name (i32.lt_u (local.get $at) (local.get $added))))
          (local.set $out (i32.add (local.get $out) (local.get $added)))
          (br_if $eachItem
            (local.tee $item (i32.load16_u (i32.add (local.get $links) (i32.shl (local.get $item) (i32.const 1)))))))
        (i32.store16 (local.get $first) (i32.const 0))
        (local.set $first (i32.add (local.get $first) (i32.const 2)))
        (local.set $text (i32.add (local.get $text) (i32.const 8)))
        (br_if $eachBlock (local.tee $item (i32.load16_u (local.get $first)))))

      ;; Adds one to the index. Zeros stand before its digits.
      (local.set $at (local.get $indexEnd))
      (loop $carry
        (local.set $at (i32.sub (local.get $at) (i32.const 1)))
        (if (i32.eq (i32.load8_u (local.get $at)) (i32.const 57))
          (then (i32.store8 (local.get $at) (i32.const 48)) (br $carry))))
      (i32.store8 (local.get $at) (i32.add (i32.load8_u (local.get $at)) (i32.const 1)))
      (if (i32.gt_u (i32.sub (local.get $indexEnd) (local.get $at)) (local.get $digits))
        (then (i32.store (local.get $indexEnd) (i32.add (local.get $digits) (i32.const 1)))))

      (local.set $row (i32.add (local.get $row) (local.get $n)))
      (br_if $eachRow (local.tee $rows (i32.sub (local.get $rows) (i32.const 1)))))
    (local.get $out)))
