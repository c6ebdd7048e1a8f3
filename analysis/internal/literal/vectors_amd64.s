//go:build !purego

#include "textflag.h"

// All loops keep the text in SI, the offset in AX, and the last offset that may be loaded in CX.

// SPLAT fills a vector with the eight bytes of a constant.
#define SPLAT(bytes, x, y) \
	MOVQ         bytes, DX; \
	VMOVQ        DX, x;     \
	VPBROADCASTQ x, y

// LOOKUP leaves in out the buckets that allow each of 32 bytes at one place of the window.
#define LOOKUP(place, low, high, out) \
	VMOVDQU place(SI)(AX*1), out; \
	VPSRLW  $4, out, Y12;         \
	VPAND   Y8, out, out;         \
	VPAND   Y8, Y12, Y12;         \
	VPSHUFB out, low, out;        \
	VPSHUFB Y12, high, Y12;       \
	VPAND   Y12, out, out

// func skipNibbles(f *nibbleFilter, text []byte) int
TEXT ·skipNibbles(SB), NOSPLIT, $0-40
	MOVQ f+0(FP), DI
	MOVQ text_base+8(FP), SI
	MOVQ text_len+16(FP), CX
	XORQ AX, AX
	SUBQ $35, CX // a vector, and the rest of its last window
	JLT  short

	VBROADCASTI128 (DI), Y0
	VBROADCASTI128 16(DI), Y1
	VBROADCASTI128 32(DI), Y2
	VBROADCASTI128 48(DI), Y3
	VBROADCASTI128 64(DI), Y4
	VBROADCASTI128 80(DI), Y5
	VBROADCASTI128 96(DI), Y6
	VBROADCASTI128 112(DI), Y7
	SPLAT($0x0F0F0F0F0F0F0F0F, X8, Y8)
	VPXOR          Y9, Y9, Y9

loop:
	LOOKUP(0, Y0, Y1, Y10)
	LOOKUP(1, Y2, Y3, Y11)
	VPAND     Y11, Y10, Y10
	LOOKUP(2, Y4, Y5, Y11)
	VPAND     Y11, Y10, Y10
	LOOKUP(3, Y6, Y7, Y11)
	VPAND     Y11, Y10, Y10
	VPCMPEQB  Y9, Y10, Y10
	VPMOVMSKB Y10, DX
	XORL      $-1, DX
	JNZ       found
	ADDQ      $32, AX
	CMPQ      AX, CX
	JLE       loop
	JMP       done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	VZEROUPPER

short:
	MOVQ AX, ret+32(FP)
	RET

// MATCHES leaves in out which of 32 bytes agree with one place of the window.
#define MATCHES(place, mask, value, out) \
	VPAND    place(SI)(AX*1), mask, out; \
	VPCMPEQB value, out, out

// func skipMasks(f *maskFilter, text []byte) int
TEXT ·skipMasks(SB), NOSPLIT, $0-40
	MOVQ f+0(FP), DI
	MOVQ text_base+8(FP), SI
	MOVQ text_len+16(FP), CX
	XORQ AX, AX
	SUBQ $35, CX
	JLT  short

	VPBROADCASTQ (DI), Y0
	VPBROADCASTQ 8(DI), Y1
	VPBROADCASTQ 16(DI), Y2
	VPBROADCASTQ 24(DI), Y3
	VPBROADCASTQ 32(DI), Y4
	VPBROADCASTQ 40(DI), Y5
	VPBROADCASTQ 48(DI), Y6
	VPBROADCASTQ 56(DI), Y7

loop:
	MATCHES(0, Y0, Y1, Y8)
	MATCHES(1, Y2, Y3, Y9)
	MATCHES(2, Y4, Y5, Y10)
	MATCHES(3, Y6, Y7, Y11)
	VPAND     Y9, Y8, Y8
	VPAND     Y11, Y10, Y10
	VPAND     Y10, Y8, Y8
	VPMOVMSKB Y8, DX
	TESTL     DX, DX
	JNZ       found
	ADDQ      $32, AX
	CMPQ      AX, CX
	JLE       loop
	JMP       done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	VZEROUPPER

short:
	MOVQ AX, ret+32(FP)
	RET

// func skipASCII(text []byte) int
TEXT ·skipASCII(SB), NOSPLIT, $0-32
	MOVQ text_base+0(FP), SI
	MOVQ text_len+8(FP), CX
	XORQ AX, AX
	SUBQ $128, CX
	JLT  short

loop:
	VMOVDQU   (SI)(AX*1), Y0
	VPOR      32(SI)(AX*1), Y0, Y0
	VPOR      64(SI)(AX*1), Y0, Y0
	VPOR      96(SI)(AX*1), Y0, Y0
	VPMOVMSKB Y0, DX
	TESTL     DX, DX
	JNZ       done
	ADDQ      $128, AX
	CMPQ      AX, CX
	JLE       loop

done:
	VZEROUPPER

short:
	MOVQ AX, ret+24(FP)
	RET

// func skipClass(rows *[2][16]uint8, text []byte) int
TEXT ·skipClass(SB), NOSPLIT, $0-40
	MOVQ rows+0(FP), DI
	MOVQ text_base+8(FP), SI
	MOVQ text_len+16(FP), CX
	XORQ AX, AX
	SUBQ $32, CX
	JLT  short

	VBROADCASTI128 (DI), Y0
	VBROADCASTI128 16(DI), Y1
	SPLAT($0x0707070707070707, X2, Y2)
	SPLAT($0x8080808080808080, X3, Y3)
	SPLAT($0x8040201008040201, X4, Y4)

loop:
	// A shuffle gives zero for a byte whose high bit is set, so each byte finds its entry in one row only.
	VMOVDQU   (SI)(AX*1), Y5
	VPSHUFB   Y5, Y0, Y6
	VPXOR     Y3, Y5, Y7
	VPSHUFB   Y7, Y1, Y7
	VPOR      Y7, Y6, Y6
	VPSRLW    $4, Y5, Y5
	VPAND     Y2, Y5, Y5
	VPSHUFB   Y5, Y4, Y5 // the bit of its high half
	VPAND     Y5, Y6, Y6
	VPCMPEQB  Y5, Y6, Y6
	VPMOVMSKB Y6, DX
	TESTL     DX, DX
	JNZ       found
	ADDQ      $32, AX
	CMPQ      AX, CX
	JLE       loop
	JMP       done

found:
	BSFL DX, DX
	ADDQ DX, AX

done:
	VZEROUPPER

short:
	MOVQ AX, ret+32(FP)
	RET
