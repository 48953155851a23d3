~Version
 VERS.       2.0                  : CWLS log ASCII standard
 WRAP.       NO                   : One line for each depth
 PROG.       elasticcore          : Program
~Well
 STRT.M      10.0                 : First depth
 STOP.M      14.5                 : Last depth
 STEP.M      0.0                  : Step
 NULL.       -999.25              : Null value
 WELL.       007                  : Well
 COMP.                            : Company
 FLD .                            : Field
 LOC .                            : Location
 CTRY.                            : Country
 SRVC.                            : Service company
 DATE.                            : Log date
 UWI .                            : Unique well identifier
~Curve
 DEPT.M                           : Measured depth
 VP  .M/S                         : P velocity
 VS  .M/S                         : S velocity
 RHOB.G/CM3                       : Bulk density
~Parameter
~ASCII
     10    1600 -999.25 -999.25
10.1524 -999.25 -999.25 -999.25
     11  1712.5 -999.25 -999.25
   14.5    1800 -999.25 -999.25
