@MASM,SI SAMPLE
. it's a comment, with LA in it
         AXR$
J        EQU     1.5                     . J is a label here
$(1),GO* la,U    A0,J
         +       'IT''S. OK',$SL('A'),077
K        DO      3 , AA A1,[$CD(K)]
         $MACRO  1,;
                 2
%1:      IF      X11A
         END     GO
