[Version] 2.0
# MHz S RI R 50.0 
[Number of Ports] 2
[Two-Port Data Order] 21_12
[Number of Frequencies] 2
[Reference] 50.0 50.0
[Network Data]
!freq ReS11 ImS11 ReS21 ImS21 ReS12 ImS12 ReS22 ImS22
3100.0 11.0 0.0 21.0 0.0 12.0 0.0 22.0 0.0
3200.0 0.0 11.0 0.0 21.0 0.0 12.0 0.0 22.0
[End]
