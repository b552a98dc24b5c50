[Version] 2.0
# MHz S MA R 50.0 
[Number of Ports] 3
[Number of Frequencies] 2
[Reference] 50.0 50.0 50.0
[Network Data]
!freq magS11 angS11 magS12 angS12 magS13 angS13
! magS21 angS21 magS22 angS22 magS23 angS23
! magS31 angS31 magS32 angS32 magS33 angS33
!
3100.0 11.0 0.0 12.0 0.0 13.0 0.0
 21.0 0.0 22.0 0.0 23.0 0.0
 31.0 0.0 32.0 0.0 33.0 0.0
3200.0 11.0 90.0 12.0 90.0 13.0 90.0
 21.0 90.0 22.0 90.0 23.0 90.0
 31.0 90.0 32.0 90.0 33.0 90.0
[End]
