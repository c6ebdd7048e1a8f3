package exchange

import "testing"

const zeroToOne = "initial 0; final 1; 0 -> 1 : "

var attReadings = []reading{
	{"foma", "0\t1\ta\ta\n0\t1\t@0@\t@0@\n0\t1\t+Pl\t+Pl\n1\n", zeroToOne + "ε, '+Pl', a", ""},
	{"OpenFst", "0 1 a\r\n\r\n0  1\t<eps>\r\n1", zeroToOne + "ε, a", ""},
	{"HFST", "0\t1\t@_SPACE_@\t@_SPACE_@\t0.000000\n0\t1\t@_EPSILON_SYMBOL_@\t@0@\t0.000000\n1\t0.000000\n",
		zeroToOne + "ε, ' '", ""},
	{"blanks as letters", "0\t1\t \t \n0\t1\ta b\ta b \n1\n", zeroToOne + "' ', 'a b'", ""},
	{"decomposed", "0 1 e\u0301\n1", zeroToOne + "é", ""},
	{"weights", "0 1 a 0.5\n0 1 b 2\n1 1.5", zeroToOne + "a, b", "line 1: the weight 0.5 is ignored (and 2 more"},
	{"some weights", "0 1 1 1\n0 1 2\n1", zeroToOne + "1, 2", "the weight 1 is ignored"},
	{"weights or outputs", "0 1 a 1\n1", zeroToOne + "a", "could be the output of a transducer"},
	{"infinite weights", "0 1 a\n0 2 b Infinity\n1\n2 Infinity", "initial 0; final 1; states 2; 0 -> 1 : a", ""},
	{"digit zero", "0\t1\t0\t0\n0\t1\t1\t1\n1\n", zeroToOne + "0, 1", "line 1: the label 0 is read as the letter 0"},
	{"numbered zero", "0\t1\t97\t97\n0\t1\t0\t0\n1\n", zeroToOne + "ε, '97'", "line 2: the label 0 is read as ε"},
	{"zero beside ε", "0 1 0\n0 1 <eps>\n1", zeroToOne + "ε, 0", ""},
	{"identity", "0\t1\ta\ta\n0\t1\t" + attIdentity + "\t" + attIdentity + "\n1\n", zeroToOne + "a",
		"line 2: @_IDENTITY_SYMBOL_@ stands for"},
	{"large numbers", "4000000000 7 a\n7", "initial 4000000000; final 7; 4000000000 -> 7 : a", ""},
	{"other start", "1 0 a\n0", "initial 1; final 0; 1 -> 0 : a", "foma would start at state 0"},
	{"only ε", "0\n", "initial 0; final 0", ""},
	{"nothing", "", "initial 0", "the file is empty"},
	{"two automata", "0 1 a\n1\n--\n0 1 b\n", zeroToOne + "a", "line 3: the file holds more than one"},
	{"transducer", "0 1 a a\n1 2 a b\n2", "", `line 2: this is a transducer: it reads "a" and writes "b"`},
	{"weighted transducer", "0 1 a 1 0.5\n1", "", "transducer"},
	{"numbered transducer", "0 1 1 2\n1", "", "transducer"},
	{"unknown to unknown", "0 1 " + attUnknown + " " + attUnknown, "", "transducer"},
	{"flag", "0 1 @U.x.y@\n1", "", "flag diacritic"},
	{"bad line", "0 1 a\nq1\n", "", "line 2: this line of AT&T text is neither"},
}

func TestReadATT(t *testing.T) { checkReadings(t, attReadings) }

func FuzzATT(f *testing.F) { fuzzRead(f, attReadings) }
