. $INCLUDE 'AXR$' gives the names that a call of AXR$ gives.
         AXR$
