//go:build !purego && gc

#include "textflag.h"

// The AVX2 kernel. It knows no automaton; the portable kernel says what each
// pass does.

// STEP takes the state S over byte i of the lane at offset BX.
#define STEP(S, i) \
	MOVBLZX i(SI)(BX*1), AX; \
	MOVQ    (DX)(AX*8), AX;  \
	MOVWLZX (AX)(S*2), S;    \
	MOVW    S, (2*i)(DI)(BX*2)

// LANE takes lane k over four bytes, so that its stores fall side by side.
#define LANE(S, k) \
	MOVQ (8*k)(SP), BX; \
	STEP(S, 0);         \
	STEP(S, 1);         \
	STEP(S, 2);         \
	STEP(S, 3)

// func walkAVX2(text *byte, states *uint16, columns *[256]*uint16, offsets *[8]int, stretch int, start, guess uint16)
TEXT ·walkAVX2(SB), NOSPLIT, $72-44
	MOVQ    offsets+24(FP), AX
	VMOVDQU (AX), Y0
	VMOVDQU 32(AX), Y1
	VMOVDQU Y0, (SP)
	VMOVDQU Y1, 32(SP)
	VZEROUPPER
	MOVQ    text+0(FP), SI
	MOVQ    states+8(FP), DI
	MOVQ    columns+16(FP), DX
	MOVQ    stretch+32(FP), AX
	ADDQ    SI, AX
	MOVQ    AX, 64(SP)
	MOVWLZX start+40(FP), CX
	MOVWLZX guess+42(FP), R8
	MOVL    R8, R9
	MOVL    R8, R10
	MOVL    R8, R11
	MOVL    R8, R12
	MOVL    R8, R13
	MOVL    R8, R14
	PCALIGN $32

loop:
	LANE(CX, 0)
	LANE(R8, 1)
	LANE(R9, 2)
	LANE(R10, 3)
	LANE(R11, 4)
	LANE(R12, 5)
	LANE(R13, 6)
	LANE(R14, 7)
	ADDQ $4, SI
	ADDQ $8, DI
	CMPQ SI, 64(SP)
	JB   loop
	RET

// SPLATW and SPLATD fill a vector with the low word or doubleword of AX.
#define SPLATW(X, Y) VMOVD AX, X; VPBROADCASTW X, Y
#define SPLATD(X, Y) VMOVD AX, X; VPBROADCASTD X, Y

// PACK appends the bounds among eight bytes, whose bits are the lowest of BX.
#define PACK(i) \
	MOVBLZX   BX, AX;         \
	SHRL      $8, BX;         \
	VPMOVZXWD (16*i)(SI), Y0; \
	VPMOVZXBD (DX)(AX*8), Y1; \
	VPOR      Y12, Y0, Y0;    \
	VPADDD    Y13, Y12, Y12;  \
	VPERMD    Y0, Y1, Y0;     \
	VMOVDQU   Y0, (DI)(R8*4); \
	POPCNTL   AX, AX;         \
	ADDQ      AX, R8

// func findBoundsAVX2(states *uint16, size int, bounds *uint32, order *[256][8]uint8, lo, hi uint32) int
TEXT ·findBoundsAVX2(SB), NOSPLIT, $0-48
	MOVQ states+0(FP), SI
	MOVQ size+8(FP), CX
	MOVQ bounds+16(FP), DI
	MOVQ order+24(FP), DX
	XORL R8, R8

	// There is only a signed comparison, so move lo to the least value.
	MOVL $0x8000, AX
	SUBL lo+32(FP), AX
	SPLATW(X10, Y10)
	ADDL hi+36(FP), AX
	SPLATW(X11, Y11)

	// Y12 holds eight offsets, each in the high half of its element.
	MOVQ      $0x0706050403020100, AX
	VMOVQ     AX, X12
	VPMOVZXBD X12, Y12
	VPSLLD    $16, Y12, Y12
	MOVL      $(8<<16), AX
	SPLATD(X13, Y13)
	PCALIGN   $32

loop:
	VPADDW    2(SI), Y10, Y0
	VPADDW    34(SI), Y10, Y1
	VPCMPGTW  Y0, Y11, Y0
	VPCMPGTW  Y1, Y11, Y1
	VPACKSSWB Y1, Y0, Y0
	VPERMQ    $0xd8, Y0, Y0
	VPMOVMSKB Y0, BX
	PACK(0)
	PACK(1)
	PACK(2)
	PACK(3)
	ADDQ      $64, SI
	SUBQ      $32, CX
	JG        loop

	VZEROUPPER
	MOVQ R8, ret+40(FP)
	RET

// func keepTokensAVX2(bounds *uint32, n int, records *record, order *[256][8]uint8, kept, lo, hi uint32) (count int, hasTraps bool)
TEXT ·keepTokensAVX2(SB), NOSPLIT, $0-57
	MOVQ bounds+0(FP), SI
	MOVQ n+8(FP), CX
	MOVQ records+16(FP), DI
	MOVQ order+24(FP), DX
	XORL R8, R8

	MOVL    $0xffff, AX
	SPLATD(X9, Y9)
	MOVL    kept+32(FP), AX
	DECL    AX
	SPLATD(X10, Y10)
	MOVL    $0x80000000, AX
	SUBL    lo+36(FP), AX
	SPLATD(X11, Y11)
	ADDL    hi+40(FP), AX
	SPLATD(X12, Y12)
	VPXOR   Y13, Y13, Y13 // the traps seen
	PCALIGN $32

loop:
	// A record is two bounds side by side: the one before a token, and the one after.
	VMOVDQU   4(SI), Y0
	VPAND     Y9, Y0, Y1
	VPCMPGTD  Y10, Y1, Y2
	VMOVMSKPS Y2, AX
	VPADDD    Y11, Y1, Y1
	VPCMPGTD  Y1, Y12, Y1
	VPOR      Y1, Y13, Y13

	// Unpacking works within halves of a vector, so order the pairs 0, 2, 1, 3.
	VMOVQ      (DX)(AX*8), X3
	VPSHUFLW   $0xd8, X3, X3
	VPMOVZXBD  X3, Y3
	VPERMD     (SI), Y3, Y4
	VPERMD     Y0, Y3, Y0
	VPUNPCKLDQ Y0, Y4, Y1
	VPUNPCKHDQ Y0, Y4, Y2
	VMOVDQU    Y1, (DI)(R8*8)
	VMOVDQU    Y2, 32(DI)(R8*8)
	POPCNTL    AX, AX
	ADDQ       AX, R8
	ADDQ       $32, SI
	SUBQ       $8, CX
	JG         loop

	VPTEST Y13, Y13
	SETNE  hasTraps+56(FP)
	VZEROUPPER
	MOVQ   R8, count+48(FP)
	RET

// func cpuid(leaf uint32) (eax, ebx, ecx uint32)
TEXT ·cpuid(SB), NOSPLIT, $0-20
	MOVL leaf+0(FP), AX
	XORL CX, CX
	CPUID
	MOVL AX, eax+8(FP)
	MOVL BX, ebx+12(FP)
	MOVL CX, ecx+16(FP)
	RET

// func xgetbv() uint32
TEXT ·xgetbv(SB), NOSPLIT, $0-4
	XORL CX, CX
	XGETBV
	MOVL AX, ret+0(FP)
	RET
