//go:build !purego && gc

#include "textflag.h"

// The assembly kernels. They know no automaton; the portable kernel says what
// each pass does.

#define PITCH 1632

// LANES does F for each lane, and the register that holds its state.
#define LANES(F) F(CX, 0); F(R8, 1); F(R9, 2); F(R10, 3); F(R11, 4); F(R12, 5); F(R13, 6); F(R14, 7)

#define FIRST(S, k) MOVWLZX (2*PITCH*k)(DI), S

// BEGIN puts the text in SI and the states in DI. It keeps the text's end, and
// where to prefetch: the lanes cover four bytes for each that DI moves on.
#define BEGIN \
	MOVQ text+0(FP), SI;     \
	MOVQ states+8(FP), DI;   \
	MOVQ stretch+16(FP), BX; \
	MOVQ coming+24(FP), AX;  \
	ADDQ SI, BX;             \
	MOVQ BX, 0(SP);          \
	MOVQ DI, BX;             \
	SHLQ $2, BX;             \
	SUBQ BX, AX;             \
	MOVQ AX, 8(SP);          \
	LANES(FIRST)

// ADVANCE moves every lane on by n bytes, and compares with the end. The
// prefetch is only a hint, and cannot fault.
#define ADVANCE(n) \
	MOVQ       8(SP), AX;  \
	PREFETCHT0 (AX)(DI*4); \
	ADDQ       $n, SI;     \
	ADDQ       $(2*n), DI; \
	CMPQ       SI, 0(SP)

// DELTA1 and DELTA32 take the state S over the byte in C, for each tagStep.
#define DELTA1(S, C) SHLL $8, S; LEAQ (DX)(C*2), C; MOVWLZX (C)(S*2), S
#define DELTA32(S, C) LEAL (C)(S*8), S; MOVWLZX (DX)(S*2), S

// STEPS takes lane k over two bytes, which it reads at once since loads and
// stores are what limits the walk. With more steps, the processor fills up
// with loads that wait, and gets no further ahead.
#define STEPS(DELTA, S, k) \
	MOVWLZX (PITCH*k)(SI), BX;    \
	MOVBLZX BX, AX;               \
	SHRL    $8, BX;               \
	DELTA(S, AX);                 \
	MOVW    S, (2*PITCH*k+2)(DI); \
	DELTA(S, BX);                 \
	MOVW    S, (2*PITCH*k+4)(DI)

#define STEPS1(S, k) STEPS(DELTA1, S, k)
#define STEPS32(S, k) STEPS(DELTA32, S, k)

// func walkBy1AMD64(text *[8][pitch]byte, states *[8][pitch]uint16, stretch int, coming *byte, table *uint16)
TEXT ·walkBy1AMD64(SB), NOSPLIT, $16-40
	BEGIN
	MOVQ    table+32(FP), DX
	PCALIGN $64

loop:
	LANES(STEPS1)
	ADVANCE(2)
	JB loop
	RET

// func walkBy32AMD64(text *[8][pitch]byte, states *[8][pitch]uint16, stretch int, coming *byte, table *uint16)
TEXT ·walkBy32AMD64(SB), NOSPLIT, $16-40
	BEGIN
	MOVQ    table+32(FP), DX
	PCALIGN $64

loop:
	LANES(STEPS32)
	ADVANCE(2)
	JB loop
	RET

// PAIR takes lane k over the two bytes in P, from its byte i. S holds where its state's row starts.
#define PAIR(S, P, k, i) \
	MOVWLZX (BX)(P*2), P;             \
	ADDL    P, S;                     \
	MOVQ    (DX)(S*8), S;             \
	MOVL    S, (2*(PITCH*k+i+1))(DI); \
	SHRQ    $32, S

#define PAIRS(S, k) \
	MOVL    (PITCH*k)(SI), R15; \
	MOVWLZX R15, AX;            \
	SHRL    $16, R15;           \
	PAIR(S, AX, k, 0);          \
	PAIR(S, R15, k, 2)

#define ROW(S, k) IMULL BX, S

// func walkPairsAMD64(text *[8][pitch]byte, states *[8][pitch]uint16, stretch int, coming *byte, width int, table *uint64, columns *uint16)
TEXT ·walkPairsAMD64(SB), NOSPLIT, $16-56
	BEGIN
	MOVQ    width+32(FP), BX
	LANES(ROW)
	MOVQ    table+40(FP), DX
	MOVQ    columns+48(FP), BX
	PCALIGN $64

loop:
	LANES(PAIRS)
	ADVANCE(4)
	JB loop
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

// func findBoundsAVX2(states *uint16, size, offset int, bounds *uint32, lo, hi uint32, order *[256]uint64) int
TEXT ·findBoundsAVX2(SB), NOSPLIT, $0-56
	MOVQ states+0(FP), SI
	MOVQ size+8(FP), CX
	MOVQ bounds+24(FP), DI
	MOVQ order+40(FP), DX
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
	MOVQ      offset+16(FP), AX
	SPLATD(X13, Y13)
	VPADDD    Y13, Y12, Y12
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
	MOVQ R8, ret+48(FP)
	RET

// WEAVE stores sixteen bounds, from the states in Z0 and the offsets in Z1 that ORDER picks.
#define WEAVE(ORDER, at) \
	VPERMW    Z0, ORDER, Z2;     \
	VPERMW    Z1, ORDER, K2, Z2; \
	VMOVDQU32 Z2, at(DI)(R8*4)

// func findBoundsAVX512(states *uint16, size, offset int, bounds *uint32, lo, hi uint32) int
TEXT ·findBoundsAVX512(SB), NOSPLIT, $0-48
	MOVQ states+0(FP), SI
	MOVQ size+8(FP), CX
	MOVQ bounds+24(FP), DI
	XORL R8, R8

	// Adding Z10 moves lo to zero, and hi to Z11.
	XORL         AX, AX
	SUBL         lo+32(FP), AX
	VPBROADCASTW AX, Z10
	ADDL         hi+36(FP), AX
	VPBROADCASTW AX, Z11

	// Z12 counts from 0 to 31. Z8 is 0, 0, 1, 1 and so on, and Z9 goes on from there.
	MOVQ         $0x0706050403020100, AX
	VMOVQ        AX, X12
	MOVQ         $0x0f0e0d0c0b0a0908, AX
	VPINSRQ      $1, AX, X12, X12
	MOVL         $16, AX
	VPBROADCASTB AX, Z13
	VPADDB       X13, X12, X0
	VINSERTI128  $1, X0, Y12, Y12
	VPMOVZXBW    Y12, Z12
	VPMOVZXBW    Y13, Z13
	VPSRLW       $1, Z12, Z8
	VPADDW       Z13, Z8, Z9
	MOVL         $0xaaaaaaaa, AX
	KMOVD        AX, K2

	// Now Z12 holds 32 offsets, and Z13 moves them on.
	MOVQ         offset+16(FP), AX
	VPBROADCASTW AX, Z0
	VPADDW       Z0, Z12, Z12
	VPADDW       Z13, Z13, Z13
	PCALIGN      $32

loop:
	VPADDW        2(SI), Z10, Z1
	VPCMPUW       $1, Z11, Z1, K1 // less than
	VMOVDQU16     (SI), Z0
	VPCOMPRESSW   Z0, K1, Z0
	VPCOMPRESSW   Z12, K1, Z1
	VPADDW        Z13, Z12, Z12
	WEAVE(Z8, 0)
	KMOVD         K1, AX
	POPCNTL       AX, AX
	CMPL          AX, $16
	JBE           stored
	WEAVE(Z9, 64)

stored:
	ADDQ     AX, R8
	ADDQ     $64, SI
	SUBQ     $32, CX
	JG       loop

	VZEROUPPER
	MOVQ R8, ret+40(FP)
	RET

// func keepTokensAVX2(bounds *uint32, n int, records *record, order *[256]uint64, kept uint32) int
TEXT ·keepTokensAVX2(SB), NOSPLIT, $0-48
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
	PCALIGN $32

loop:
	VMOVDQU   4(SI), Y0
	VPAND     Y9, Y0, Y1
	VPCMPGTD  Y10, Y1, Y2
	VMOVMSKPS Y2, AX

	// Unpacking works within halves of a vector, so order the pairs 0, 2, 1, 3.
	VMOVQ      (DX)(AX*8), X3
	VPSHUFLW   $0xd8, X3, X3
	VPMOVZXBD  X3, Y3
	VPERMD     (SI), Y3, Y4
	VPERMD     Y0, Y3, Y0
	VPUNPCKLDQ Y4, Y0, Y1
	VPUNPCKHDQ Y4, Y0, Y2
	VMOVDQU    Y1, (DI)(R8*8)
	VMOVDQU    Y2, 32(DI)(R8*8)
	POPCNTL    AX, AX
	ADDQ       AX, R8
	ADDQ       $32, SI
	SUBQ       $8, CX
	JG         loop

	VZEROUPPER
	MOVQ R8, ret+40(FP)
	RET

// OUTSIDE sets a bit of R for each of the 32 bytes in Y that is not in the set in Y2.
#define OUTSIDE(Y, R) \
	VPSRLW    $4, Y, Y3;   \
	VPSHUFB   Y, Y2, Y;    \
	VPAND     Y14, Y3, Y3; \
	VPSHUFB   Y3, Y13, Y3; \
	VPAND     Y3, Y, Y;    \
	VPCMPEQB  Y12, Y, Y;   \
	VPMOVMSKB Y, R

DATA nibbles<>+0(SB)/8, $0x8040201008040201
DATA nibbles<>+8(SB)/8, $0x0f0f0f0f0f0f0f0f
GLOBL nibbles<>(SB), RODATA|NOPTR, $16

// These are offsets in a soloTable.
#define LOOPS 2048
#define LATER 2056
#define PASS 2064
#define TRAP 2072
#define ATEND 2080

#define BATCH 64

// EMIT stores a record with the tag in R10, and keeps it unless that is 0.
#define EMIT \
	CMPL R10, $1;          \
	LEAQ (R10)(R9*1), R10; \
	MOVQ R10, (DI)(R11*8); \
	SBBQ $-1, R11

// func walkSoloAVX2(t *soloTable, entry *soloStart, text *byte, size int, batch *[66]record, eof uint, atEnd bool) (place int)
TEXT ·walkSoloAVX2(SB), NOSPLIT, $0-64
	MOVQ         t+0(FP), DX
	MOVQ         entry+8(FP), R10
	MOVQ         text+16(FP), SI
	MOVQ         size+24(FP), R15
	MOVQ         batch+32(FP), DI
	MOVQ         16(R10), R8       // the state
	MOVQ         LATER(DX), R12
	MOVQ         PASS(DX), R13
	XORL         BX, BX            // the offset
	XORL         R9, R9            // the record so far, without its tag
	MOVL         $1, R11           // its place in the batch
	VPBROADCASTQ nibbles<>+0(SB), Y13
	VPBROADCASTQ nibbles<>+8(SB), Y14
	VPXOR        Y12, Y12, Y12

	// Pass over the bytes of the set at R10. A load may go past either end
	// of the text, but stays within a page that holds some of it.
pass:
	VBROADCASTI128 (R10), Y2
	MOVL           BX, R14

more:
	LEAQ    (SI)(BX*1), AX
	MOVL    AX, CX
	ANDL    $4095, CX
	SUBL    $(4096-64), CX
	JG      edge
	VMOVDQU (AX), Y0
	VMOVDQU 32(AX), Y1
	OUTSIDE(Y0, AX)
	OUTSIDE(Y1, R10)
	SHLQ    $32, R10
	ORQ     R10, AX
	TZCNTQ  AX, AX
	JCS     whole

found:
	ADDL    AX, BX
	CMPL    BX, R15
	CMOVLHI R15, BX
	NEGL    R14
	ADDL    BX, R14
	SHLL    $16, R14
	ADDQ    R14, R9
	MOVQ    $(1<<48+1<<16), CX
	MOVQ    BX, R14
	IMULQ   CX, R14 // a record that starts and ends here
	CMPL    BX, R15
	JE      end
	PCALIGN $32

step:
	MOVBLZX (SI)(BX*1), AX
	MOVQ    (DX)(AX*8), AX
	MOVWLZX 2(AX)(R8*1), R10
	MOVWLZX (AX)(R8*1), R8
	EMIT
	CMPL    R8, R12
	CMOVQCS R14, R9
	ADDQ    CX, R14
	ADDQ    $(1<<16), R9
	INCL    BX
	CMPL    R11, $(BATCH-1)
	JAE     stop
	CMPL    BX, R15
	JAE     end
	CMPL    R8, R13
	JB      step

	CMPL R8, TRAP(DX)
	JAE  stop
	MOVQ LOOPS(DX), AX
	MOVL R8, R10
	SUBL R13, R10
	LEAQ (AX)(R10*4), R10
	JMP  pass

whole:
	LEAL 64(BX), CX
	CMPL CX, R15
	JAE  found
	MOVL CX, BX
	JMP  more

	// The page ends within 64 bytes, so take its last 64, less the first CX.
edge:
	SUBQ    CX, AX
	VMOVDQU (AX), Y0
	VMOVDQU 32(AX), Y1
	OUTSIDE(Y0, AX)
	OUTSIDE(Y1, R10)
	SHLQ    $32, R10
	ORQ     R10, AX
	SHRQ    CX, AX
	NEGL    CX
	BTSQ    CX, AX
	TZCNTQ  AX, AX
	JMP     found

end:
	CMPB    atEnd+48(FP), $0
	JE      stop
	MOVQ    ATEND(DX), AX
	MOVWLZX 2(AX)(R8*1), R10
	MOVWLZX (AX)(R8*1), R8
	CMPL    R8, TRAP(DX)
	JAE     stop
	EMIT
	MOVQ    R14, R9
	MOVQ    eof+40(FP), R10
	EMIT

stop:
	MOVQ R9, (DI)(R11*8)
	VZEROUPPER
	MOVQ R8, place+56(FP)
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
